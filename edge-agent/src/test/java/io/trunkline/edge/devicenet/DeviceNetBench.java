package io.trunkline.edge.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.devices.Controls;
import io.trunkline.devices.Setback;
import io.trunkline.devices.WearLedger;
import io.trunkline.devices.file.BadFileException;
import io.trunkline.edge.Plants;
import io.trunkline.edge.bus.BusReporter;
import io.trunkline.edge.bus.BusState;
import io.trunkline.edge.bus.BusThread;
import io.trunkline.edge.bus.DeviceReporter;
import io.trunkline.edge.bus.Run;
import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Device;
import io.trunkline.edge.spool.Worth;
import io.trunkline.embedded.PrivateFiles;
import io.trunkline.events.Connection;
import io.trunkline.events.Fact;
import io.trunkline.events.Sample;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.simulator.devicenet.SimulatedCanBus;
import io.trunkline.simulator.devicenet.SimulatedDevice;
import io.trunkline.simulator.devicenet.SimulatedPlc;
import io.trunkline.simulator.devicenet.SlaveStack;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** The agent's own DeviceNet code against simulated devices, on the simulated bus's clock. */
final class DeviceNetBench {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    final SimulatedCanBus bus = new SimulatedCanBus(500_000);
    final List<Fact> facts = new ArrayList<>();
    final Map<String, Long> booked = new HashMap<>();

    /** What the agent has sent, and nobody else. */
    final List<CanFrame> sent = new ArrayList<>();

    SimulatedCanBus.Link link;
    DeviceNetSession session;
    BusReporter reporter;

    private final Map<String, Map<String, Sample>> points = new HashMap<>();
    private Bus described;

    /** Plugs in a device that is already online. */
    <T extends SimulatedDevice> T plug(int mac, T device) {
        bus.attach(SlaveStack.online(mac, device));
        return device;
    }

    /** A PLC at MAC ID 0 that polls these slaves, and has had the time to connect. */
    SimulatedPlc plcOwning(int... macs) {
        SimulatedPlc plc = SimulatedPlc.online(0, Duration.ofMillis(50));
        IntStream.of(macs).forEach(plc::own);
        bus.attach(plc);
        bus.run(Duration.ofSeconds(4));
        return plc;
    }

    /** Starts the agent. Both are flow YAML, like {@code role: master, writes: all} and {@code {id: a, type: remio, address: 5}}. */
    DeviceNetBench start(String busKeys, String devices) {
        try {
            Path folder = Files.createTempDirectory("bench");
            try {
                String scan = busKeys.contains("scan:") ? "" : "scan: 100ms, ";
                described = Plants.read(
                                folder,
                                "{agent: a, buses: [{id: b, protocol: devicenet, link: 'socketcan:x', baud: 500000, "
                                        + scan + busKeys + ", devices: [" + devices + "]}]}")
                        .buses()
                        .get(0);
            } finally {
                PrivateFiles.delete(folder);
            }
        } catch (IOException | BadFileException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        return restart();
    }

    /** Starts a new agent without a word from the old one, as after a kill. */
    DeviceNetBench restart() {
        if (session != null) {
            session.close();
        }
        reporter = new BusThread(described, new Run("run", bus), this::take, unused -> null).reporter();
        link = bus.link();
        session = new DeviceNetSession(described, reporter, bus, new Ledger(), new RecordingLink());
        return this;
    }

    void run(Duration time) {
        runUntil(() -> false, time);
    }

    void until(BooleanSupplier condition) {
        assertThat(runUntil(condition, PATIENCE))
                .as(() -> "within a minute, with " + states())
                .isTrue();
    }

    DeviceNetBench online(String device) {
        until(() -> connection(device) == Connection.ONLINE);
        return this;
    }

    /** Stops the agent cleanly. */
    void stop() {
        try {
            session.leave();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        session.close();
    }

    Connection connection(String device) {
        return reporterOf(device).connection();
    }

    /** The twin's detail, or an empty text. */
    String detail(String device) {
        return last(Fact.ConnectionChanged.class, device)
                .map(Fact.ConnectionChanged::detail)
                .orElse("");
    }

    Map<String, Object> identity(String device) {
        return reporterOf(device).identity();
    }

    /** What the unit has turned out to offer. */
    Device device(String device) {
        return reporterOf(device).device();
    }

    /** The last sample of a point, or null. */
    Sample sample(String device, String point) {
        return points.getOrDefault(device, Map.of()).get(point);
    }

    Object value(String device, String point) {
        return sample(device, point) == null ? null : sample(device, point).value();
    }

    Controls controls(String device) {
        return session.controlsOf(device)
                .orElseThrow(() -> new AssertionError(device + " has no controls: " + states()));
    }

    /** Carries out a command; whole numbers among the arguments become BigDecimals. A failure is thrown as its Setback. */
    Controls.Effect command(String device, String name, Object... namesAndValues) {
        Map<String, Object> arguments = new HashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            Object value = namesAndValues[i + 1];
            arguments.put(
                    (String) namesAndValues[i], value instanceof Number ? new BigDecimal(value.toString()) : value);
        }
        return outcomeOf(controls(device).command(name, arguments));
    }

    <T> T outcomeOf(CompletableFuture<T> future) {
        until(future::isDone);
        try {
            return future.join();
        } catch (CompletionException e) {
            throw Setback.of(e);
        }
    }

    /** The bench has no heartbeat, so a change of state brings the figures up to date. */
    void measure() {
        reporter.enter(BusState.CONNECTING, Optional.empty());
    }

    Fact.BusMeasured figures() {
        return facts.stream()
                .filter(Fact.BusMeasured.class::isInstance)
                .map(Fact.BusMeasured.class::cast)
                .reduce((a, b) -> b)
                .orElseThrow();
    }

    private boolean runUntil(BooleanSupplier condition, Duration limit) {
        long end = bus.nanos() + limit.toNanos();
        try {
            while (!condition.getAsBoolean() && bus.nanos() < end) {
                session.run(Math.min(end, bus.nanos() + 100_000_000), condition);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return condition.getAsBoolean();
    }

    private String states() {
        return reporter.devices().stream()
                .map(one -> one.device().id() + " " + one.connection() + " "
                        + detail(one.device().id()))
                .toList()
                .toString();
    }

    private boolean take(Fact fact, Worth worth) {
        if (fact instanceof Fact.DeviceSampled sampled) {
            points.computeIfAbsent(sampled.device(), none -> new HashMap<>()).putAll(sampled.points());
        }
        return facts.add(fact);
    }

    private <T extends Fact.OfDevice> Optional<T> last(Class<T> type, String device) {
        return facts.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .filter(fact -> fact.device().equals(device))
                .reduce((a, b) -> b);
    }

    private DeviceReporter reporterOf(String device) {
        return reporter.devices().stream()
                .filter(one -> one.device().id().equals(device))
                .findFirst()
                .orElseThrow();
    }

    private final class Ledger implements WearLedger {
        @Override
        public long spent(String memory) {
            return booked.getOrDefault(memory, 0L);
        }

        @Override
        public CompletableFuture<?> book(String memory, long budget) {
            return spent(memory) >= budget
                    ? Setback.refuse("the budget of " + memory + " is spent")
                    : CompletableFuture.completedFuture(booked.merge(memory, 1L, Long::sum));
        }
    }

    private final class RecordingLink implements CanLink {
        private final CanLink adapter = link;

        @Override
        public Optional<CanFrame> read(long timeoutNanos) throws IOException {
            return adapter.read(timeoutNanos);
        }

        @Override
        public void write(CanFrame frame) throws IOException {
            sent.add(frame);
            adapter.write(frame);
        }

        @Override
        public long takeErrors() {
            return adapter.takeErrors();
        }

        @Override
        public void close() {
            adapter.close();
        }
    }
}
