package io.trunkline.benchmarks;

import io.trunkline.fieldbus.devicenet.Fragments;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.devicenet.node.IoConnection;
import io.trunkline.fieldbus.devicenet.node.Node;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanAddress;
import io.trunkline.fieldbus.link.CanDriver;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.simulator.devicenet.LiveCanBus;
import io.trunkline.simulator.devicenet.Remio;
import io.trunkline.simulator.devicenet.SimulatedCanBus;
import io.trunkline.simulator.devicenet.SlaveStack;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Our master polling simulated REMIOs through socketcand on loopback, on a bus that is paced at 500 kbit/s. */
final class DeviceNetCycle {
    private static final int BIT_RATE = 500_000;
    private static final int OWN_MAC = 63;
    private static final int FULL_NETWORK = 63;
    private static final Duration WARM_UP = Duration.ofSeconds(8);
    private static final Duration MEASURING = Duration.ofSeconds(8);
    private static final String AGAINST = "wire time, with no stuff bits";

    private interface Measurement {
        List<Double> millis(DeviceNetCycle rig) throws IOException;
    }

    private final NanoClock clock = NanoClock.startingNow();
    private final BusHealth health = new BusHealth();
    private final List<IoConnection> connections = new ArrayList<>();
    private final List<Long> inputsOfSlave0 = new ArrayList<>();
    private final Node node;
    private final CanDriver driver;

    private DeviceNetCycle(CanLink link, Duration scan) {
        node = new Node(
                new Node.Settings(
                        true, OWN_MAC, 1, BIT_RATE, Duration.ZERO, scan, Duration.ofMillis(250), Duration.ofSeconds(4)),
                health);
        driver = new CanDriver(link, node, clock);
    }

    static List<Figure> run() throws IOException {
        Duration rarely = Duration.ofSeconds(1);
        List<Double> tpo = measure("48-tpo", 54, 1, rarely, DeviceNetCycle::singlePolls);
        List<Double> ports = measure("basic", 6, 1, rarely, DeviceNetCycle::singlePolls);
        List<Double> cycles = measure("basic", 6, FULL_NETWORK, Duration.ofMillis(1), DeviceNetCycle::cycles);
        double cycleWire = FULL_NETWORK * wireMillis(6);
        return Stream.of(
                        figures("poll of 48 TPO", tpo, wireMillis(54), 10),
                        figures("poll of the digital ports", ports, wireMillis(6), 2),
                        figures("cycle of 63 nodes", cycles, cycleWire, 1.10 * cycleWire))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Figure> figures(String name, List<Double> millis, double wire, double target) {
        return List.of(
                Figure.atMost(target, name + ", median", Figure.median(millis), "ms", wire, AGAINST),
                Figure.atMost(
                        target, name + ", 99th percentile", Figure.percentile(0.99, millis), "ms", wire, AGAINST));
    }

    private static double wireMillis(int size) {
        return 2
                * Fragments.ofImage(Bytes.zeros(size)).stream()
                        .mapToLong(data -> new CanFrame(0, data).wireNanos(BIT_RATE))
                        .sum()
                / 1e6;
    }

    private static List<Double> measure(String variant, int size, int slaves, Duration scan, Measurement measurement)
            throws IOException {
        System.err.println("Polling " + slaves + " of the REMIO " + variant);
        SimulatedCanBus bus = new SimulatedCanBus(BIT_RATE);
        for (int mac = 0; mac < slaves; mac++) {
            bus.attach(SlaveStack.online(mac, Remio.of(Map.of("variant", variant), mac)));
        }
        try (LiveCanBus live = new LiveCanBus(bus);
                CanLink link = live.serve(new CanAddress.Socketcand("127.0.0.1", 0, "can0"))
                        .open(BIT_RATE, false)) {
            DeviceNetCycle rig = new DeviceNetCycle(link, scan);
            rig.connect(slaves, size);
            List<Double> millis = measurement.millis(rig);
            if (rig.health.total(Count.TIMEOUTS) + rig.health.total(Count.BAD_FRAMES) > 0) {
                throw new IllegalStateException("Some polls went unanswered");
            }
            return millis;
        }
    }

    private void connect(int slaves, int size) throws IOException {
        driver.run(LineProtocol.NEVER, () -> node.state() == Node.State.ONLINE);
        CompletableFuture<?> all = CompletableFuture.allOf(IntStream.range(0, slaves)
                .mapToObj(mac -> node.own(mac, true)
                        .thenCompose(slave ->
                                slave.start(IoKind.POLL, Optional.of(new IoSizes(size, size)), imageOf(mac, size)))
                        .thenAccept(connections::add))
                .toArray(CompletableFuture[]::new));
        driver.run(LineProtocol.NEVER, all::isDone);
        all.join();
    }

    private IoConnection.Image imageOf(int mac, int size) {
        return new IoConnection.Image() {
            @Override
            public Bytes output() {
                return Bytes.zeros(size);
            }

            @Override
            public void onInput(Bytes input) {
                if (mac == 0) {
                    inputsOfSlave0.add(clock.nanos());
                }
            }

            @Override
            public void onTrouble(String what) {
                throw new IllegalStateException(what);
            }
        };
    }

    /** From asking for an exchange to having the whole input image. */
    private List<Double> singlePolls() throws IOException {
        List<Double> millis = new ArrayList<>();
        long from = clock.nanos() + WARM_UP.toNanos();
        for (long start = clock.nanos(); start < from + MEASURING.toNanos(); start = clock.nanos()) {
            CompletableFuture<Boolean> answered = connections.get(0).exchange();
            driver.run(LineProtocol.NEVER, answered::isDone);
            if (start >= from && answered.join()) {
                millis.add((clock.nanos() - start) / 1e6);
            }
        }
        return millis;
    }

    /** From one input of a slave to its next, with the keep-alives of all explicit connections in between. */
    private List<Double> cycles() throws IOException {
        driver.run(clock.nanos() + WARM_UP.toNanos(), () -> false);
        inputsOfSlave0.clear();
        driver.run(clock.nanos() + MEASURING.toNanos(), () -> false);
        return IntStream.range(1, inputsOfSlave0.size())
                .mapToObj(i -> (inputsOfSlave0.get(i) - inputsOfSlave0.get(i - 1)) / 1e6)
                .toList();
    }
}
