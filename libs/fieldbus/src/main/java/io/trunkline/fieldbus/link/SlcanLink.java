package io.trunkline.fieldbus.link;

import io.trunkline.fieldbus.can.CanMessage;
import io.trunkline.fieldbus.can.SlcanCodec;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** An slcan adapter. Those after Lawicel's answer each command; a CANable answers none, and is told apart by that. */
final class SlcanLink extends TextLink {
    /** Adapters on USB take no notice of it. */
    static final LineSettings LINE = LineSettings.of(115_200);

    private static final Duration PATIENCE = Duration.ofMillis(300);
    private static final long STATUS_NANOS = 1_000_000_000;
    private static final long LIVELY_NANOS = 10_000_000;

    private final String name;
    private boolean tellsStatus;
    private long askedStatus = System.nanoTime();

    private SlcanLink(ByteLink port, String name, boolean listenOnly) {
        super(port, new SlcanCodec(), name, listenOnly);
        this.name = name;
    }

    /** Takes over the port, and closes it on a failure. */
    static SlcanLink open(ByteLink port, String name, int bitRate, boolean listenOnly) throws IOException {
        SlcanLink link = new SlcanLink(port, name, listenOnly);
        try {
            link.setUp(bitRate, listenOnly);
            return link;
        } catch (IOException e) {
            link.close();
            throw e;
        }
    }

    private void setUp(int bitRate, boolean listenOnly) throws IOException {
        String rate = SlcanCodec.rateCommand(bitRate)
                .orElseThrow(() ->
                        new IOException(name + " cannot run at " + bitRate + " bit/s; use 125000, 250000 or 500000"));
        // The empty line ends whatever the last program left half said. A channel that is closed already refuses C.
        say("\rC\r");
        awaitAnswers(2, PATIENCE);
        Optional<CanMessage> answer = ask(rate);
        if (answer.isEmpty()) {
            // A CANable keeps its mode, and ignores L. An adapter that was only slow obeys L, and then refuses O.
            say(listenOnly ? "M1\rL\rO\r" : "M0\rO\r");
        } else {
            require(answer, "does not take " + bitRate + " bit/s; unplug it and plug it in again");
            require(
                    ask(listenOnly ? "L" : "O"),
                    listenOnly
                            ? "has no listen-only mode, and would disturb the bus; use an adapter that has one"
                            : "does not open its CAN channel; unplug it and plug it in again");
            tellsStatus = ask("F").filter(CanMessage.Status.class::isInstance).isPresent();
        }
        // The port may have been opened in the middle of a line.
        takeErrors();
    }

    private Optional<CanMessage> ask(String command) throws IOException {
        say(command + "\r");
        return awaitAnswers(1, PATIENCE).stream().findFirst();
    }

    private void require(Optional<CanMessage> answer, String otherwise) throws IOException {
        if (answer.filter(CanMessage.Accepted.class::isInstance).isEmpty()) {
            throw new IOException(name + " " + otherwise);
        }
    }

    @Override
    public Optional<CanFrame> read(long timeoutNanos) throws IOException {
        if (tellsStatus && System.nanoTime() - askedStatus >= STATUS_NANOS) {
            askedStatus = System.nanoTime();
            say("F\r");
        }
        return super.read(timeoutNanos);
    }

    /** A serial port looks only every 2 ms, which is good enough for a bus that has fallen quiet. */
    @Override
    boolean wouldDoze(long waitNanos, long quietNanos) {
        return quietNanos < LIVELY_NANOS;
    }

    @Override
    void takeLeave() throws IOException {
        say("C\r");
        linger();
    }
}
