package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An application that notes what it is told, and sends what it is given until it is told to stop. */
final class NotingSlave implements DpSlave {
    final List<String> notes = new ArrayList<>();
    final List<Bytes> inputs = new ArrayList<>();
    final List<Diagnosis> diagnoses = new ArrayList<>();
    Bytes configuration = Bytes.hex("30");
    Bytes output = Bytes.EMPTY;
    Duration leastInterval = Duration.ZERO;
    boolean detects;

    private final int address;

    NotingSlave(int address) {
        this.address = address;
    }

    @Override
    public int address() {
        return address;
    }

    @Override
    public int ident() {
        return 0x1659;
    }

    @Override
    public boolean detectsConfiguration() {
        return detects;
    }

    @Override
    public Setup setup(Optional<Bytes> found) {
        return new Setup(Bytes.zeros(4), found.orElse(configuration), true, true, leastInterval);
    }

    @Override
    public void onExchangeBegan(Bytes accepted) {
        output = Bytes.zeros(Configuration.parse(accepted).orElseThrow().outputSize());
        notes.add("began " + accepted);
    }

    @Override
    public Bytes output() {
        return output;
    }

    @Override
    public void onInput(Bytes image) {
        inputs.add(image);
    }

    @Override
    public void onDiagnosis(Diagnosis diagnosis) {
        diagnoses.add(diagnosis);
    }

    @Override
    public void onClear() {
        output = Bytes.zeros(output.size());
    }

    @Override
    public void onExchangeEnded() {
        notes.add("ended");
    }

    @Override
    public void onTrouble(Trouble trouble, String words) {
        notes.add(trouble + ": " + words);
    }
}
