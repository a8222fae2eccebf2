package io.trunkline.benchmarks;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineDriver;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.fieldbus.profibus.Diagnosis;
import io.trunkline.fieldbus.profibus.DpMaster;
import io.trunkline.fieldbus.profibus.DpSlave;
import io.trunkline.simulator.profibus.DpLine;
import io.trunkline.simulator.profibus.DpRemio;
import io.trunkline.simulator.profibus.LiveDpLine;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Our master exchanging 54 bytes each way with simulated REMIOs, on a paced line behind a loopback socket. */
final class ProfibusCycle {
    private static final int IMAGE = 54;
    private static final int SLAVES = 31;
    private static final int FIRST_SLAVE = 10;
    private static final double MANUAL_MILLIS = 0.937;
    private static final Duration WARM_UP = Duration.ofSeconds(8);
    private static final Duration MEASURING = Duration.ofSeconds(12);

    /** Both telegrams, the least delay of the reply (Tsdr), and the idle time after it (Tid1). */
    private static final int BITS_A_POLL = 11 * (18 + 2 * IMAGE) + 11 + 37;

    private final NanoClock clock = NanoClock.startingNow();
    private final List<Long> inputsOfTheFirst = new ArrayList<>();

    private ProfibusCycle() {}

    static List<Figure> run() throws IOException {
        List<Double> cycles = new ProfibusCycle().cycleMillis(SLAVES, 187_500);
        List<Double> exchanges = new ProfibusCycle().cycleMillis(1, 1_500_000);
        double wire = 1e3 * SLAVES * BITS_A_POLL / 187_500;
        String cycle = "cycle of 31 slaves at 187.5 kbit/s, ";
        String exchange = "54 bytes each way at 1.5 Mbit/s, ";
        String manual = "the REMIO manual's wire time";
        return List.of(
                Figure.atMost(1.10 * wire, cycle + "median", Figure.median(cycles), "ms", wire, "wire time"),
                Figure.atMost(1.10 * wire, cycle + "longest", Collections.max(cycles), "ms", wire, "wire time"),
                Figure.reported(exchange + "median", Figure.median(exchanges), "ms", MANUAL_MILLIS, manual),
                Figure.reported(
                        exchange + "99th percentile", Figure.percentile(0.99, exchanges), "ms", MANUAL_MILLIS, manual));
    }

    /** From one input of a slave to its next, with the master polling as fast as it can. */
    private List<Double> cycleMillis(int count, int baud) throws IOException {
        System.err.println("Polling " + count + " of the REMIO at " + baud + " bit/s");
        List<DpRemio> remios = IntStream.range(FIRST_SLAVE, FIRST_SLAVE + count)
                .mapToObj(address -> DpRemio.of(address, Map.of()))
                .toList();
        DpMaster.Settings settings = new DpMaster.Settings(
                2, baud, Duration.ZERO, Duration.ofSeconds(5), Duration.ofSeconds(1), 1, Duration.ZERO);
        BusHealth health = new BusHealth();
        DpMaster master = new DpMaster(
                remios.stream().map(remio -> new Polled(remio.address())).toList(), settings, health);
        try (LiveDpLine line = new LiveDpLine(
                        new LinkAddress.Tcp("127.0.0.1", 0), settings.line(), () -> new DpLine(remios, baud, true));
                ByteLink link = line.address().open(settings.line())) {
            LineDriver driver = new LineDriver(link, master, clock);
            driver.run(clock.nanos() + WARM_UP.toNanos(), () -> false);
            inputsOfTheFirst.clear();
            driver.run(clock.nanos() + MEASURING.toNanos(), () -> false);
        }
        if (health.total(Count.RETRIES) > 0
                || remios.stream().anyMatch(remio -> remio.exchanges() < inputsOfTheFirst.size())) {
            throw new IllegalStateException("Some polls went unanswered");
        }
        return IntStream.range(1, inputsOfTheFirst.size())
                .mapToObj(i -> (inputsOfTheFirst.get(i) - inputsOfTheFirst.get(i - 1)) / 1e6)
                .toList();
    }

    private final class Polled implements DpSlave {
        private final int address;

        Polled(int address) {
            this.address = address;
        }

        @Override
        public int address() {
            return address;
        }

        @Override
        public int ident() {
            return DpRemio.IDENT;
        }

        @Override
        public boolean detectsConfiguration() {
            return false;
        }

        @Override
        public Setup setup(Optional<Bytes> found) {
            return new Setup(Bytes.zeros(4), Bytes.hex("35 3F 3F 3F"), false, false, Duration.ZERO);
        }

        @Override
        public Bytes output() {
            return Bytes.zeros(IMAGE);
        }

        @Override
        public void onInput(Bytes image) {
            if (address == FIRST_SLAVE) {
                inputsOfTheFirst.add(clock.nanos());
            }
        }

        @Override
        public void onTrouble(Trouble trouble, String words) {
            throw new IllegalStateException("Slave " + address + " " + words);
        }

        @Override
        public void onExchangeBegan(Bytes configuration) {}

        @Override
        public void onDiagnosis(Diagnosis diagnosis) {}

        @Override
        public void onClear() {}

        @Override
        public void onExchangeEnded() {}
    }
}
