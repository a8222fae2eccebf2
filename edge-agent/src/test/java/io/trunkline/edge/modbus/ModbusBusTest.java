package io.trunkline.edge.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import io.trunkline.edge.Plants;
import io.trunkline.edge.bus.BusThread;
import io.trunkline.edge.bus.Run;
import io.trunkline.edge.plant.Bus;
import io.trunkline.events.Connection;
import io.trunkline.events.Fact;
import io.trunkline.events.Quality;
import io.trunkline.events.Sample;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.SimulatedLink;
import io.trunkline.simulator.modbus.Logoscreen;
import io.trunkline.simulator.modbus.RegisterBank;
import io.trunkline.simulator.modbus.RtuLine;
import io.trunkline.simulator.modbus.SimulatedSlave;
import io.trunkline.testrig.Ports;
import io.trunkline.testrig.PtyPair;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bus thread on real links, against the simulator. */
class ModbusBusTest {
    private static final LineSettings LINE = LineSettings.of(38_400);
    private static final String RECORDER = "{id: r, type: logoscreen, address: 20}";

    private final List<Fact> facts = new CopyOnWriteArrayList<>();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final Logoscreen recorder = new Logoscreen("4711", false);

    @TempDir
    Path folder;

    @AfterEach
    void closeAll() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    private <T extends AutoCloseable> T closing(T thing) {
        opened.push(thing);
        return thing;
    }

    private SimulatedLink serve(LinkAddress link, Map<Integer, SimulatedSlave> slaves) throws IOException {
        return closing(new SimulatedLink(link, LINE, () -> new RtuLine(slaves, LINE, true)));
    }

    private SimulatedLink deviceServer(int port) throws IOException {
        return serve(new LinkAddress.Tcp("127.0.0.1", port), Map.of(20, recorder));
    }

    private void start(String role, Object link, String devices) throws Exception {
        Bus bus = Plants.bus(folder, "role: " + role + ", link: '" + link + "', scan: 50ms, listen_first: 1s", devices);
        Run run = new Run("run", NanoClock.startingNow());
        BusThread thread = new BusThread(
                bus, run, (fact, worth) -> facts.add(fact), reporter -> new ModbusSession(bus, reporter, run.clock()));
        thread.start();
        closing(() -> {
            thread.askToStop();
            thread.awaitStop();
        });
    }

    /** Waits for a fact, and forgets all up to it. */
    private <T extends Fact> T next(Class<T> type, Predicate<T> wanted) {
        T found = await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(20))
                .until(
                        () -> facts.stream()
                                .filter(type::isInstance)
                                .map(type::cast)
                                .filter(wanted)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        for (int i = facts.indexOf(found); i >= 0; i--) {
            facts.remove(0);
        }
        return found;
    }

    private String nextConnection(Connection connection) {
        return next(Fact.ConnectionChanged.class, changed -> changed.connection() == connection)
                .detail();
    }

    private void nextInput1(Sample sample) {
        next(Fact.DeviceSampled.class, sampled -> sample.equals(sampled.points().get("input_1")));
    }

    @Test
    void aCaptureBesideThePlantFileFillsAListenersTwin() throws Exception {
        Files.writeString(folder.resolve("monday.hex"), "140300570002771E 1403\n04E4004640BB92");

        start("listen", "replay:monday.hex", RECORDER);

        await().until(() -> facts.stream()
                .anyMatch(fact -> fact instanceof Fact.DeviceSampled sampled
                        && sampled.points().containsKey("counter_2")
                        && Float.valueOf(12_345)
                                .equals(sampled.points().get("counter_2").value())));
    }

    @Test
    void aCaptureCannotBeScanned() {
        assertThatThrownBy(() -> start("master", "replay:monday.hex", RECORDER))
                .hasMessageContaining("use the role listen");
    }

    @Test
    void anAdapterThatIsMissingThenPluggedInThenPulledComesBackEachTime() throws Exception {
        start("master", "serial:" + folder.resolve("tty-master"), RECORDER);
        assertThat(nextConnection(Connection.OFFLINE)).contains("tty-master does not exist; plug in the adapter");

        PtyPair cable = closing(new PtyPair(folder));
        serve(new LinkAddress.Serial(cable.slaveEnd().toString()), Map.of(20, recorder));
        nextConnection(Connection.ONLINE);

        cable.close();
        assertThat(nextConnection(Connection.OFFLINE)).contains("has gone");

        closing(new PtyPair(folder));
        nextConnection(Connection.ONLINE);
    }

    @Test
    void aDeviceServerThatRestartsIsConnectedAgain() throws Exception {
        int port = Ports.free();
        SimulatedLink server = deviceServer(port);
        start("master", server.address(), RECORDER);
        assertThat(next(Fact.DeviceIdentified.class, any -> true).identity())
                .contains(entry("name", "L-SCREEN"), entry("serial_number", "4711"));

        server.close();
        nextConnection(Connection.OFFLINE);
        deviceServer(port);

        nextConnection(Connection.ONLINE);
        next(
                Fact.BusMeasured.class,
                figures -> figures.counts().get("link_losses") == 1 && figures.cycleTimeMs() != null);
    }

    @Test
    void aLinkThatDropsEveryConnectionIsNotTriedInABusyLoop() throws Exception {
        ServerSocket server = closing(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
        server.setSoTimeout(30_000);
        start("master", "tcp:127.0.0.1:" + server.getLocalPort(), RECORDER);

        for (int i = 0; i < 4; i++) {
            server.accept().close();
        }

        assertThat(facts).filteredOn(Fact.HeartbeatSent.class::isInstance).hasSizeGreaterThanOrEqualTo(4);
    }

    @Test
    void valuesArriveThroughEchoesPiecesAndStrayBytes() throws Exception {
        start("master", deviceServer(0).address(), RECORDER);
        float value = 0;

        for (Fault fault : List.of(Fault.ECHO, Fault.PIECES, Fault.STRAY_BYTES)) {
            recorder.inject(fault);
            recorder.setInput(1, ++value);
            nextInput1(new Sample(value, Quality.GOOD));
        }
        recorder.inject(Fault.OVER_RANGE);
        nextInput1(new Sample(null, Quality.OVER_RANGE));

        Map<String, Long> counts = next(Fact.BusMeasured.class, any -> true).counts();
        assertThat(List.of(counts.get("echoes"), counts.get("stray_bytes"))).allMatch(count -> count > 0);
        assertThat(counts).containsEntry("drop_outs", 0L);
    }

    @Test
    void aRefusedRangeOrANanCostsOnlyItsOwnPoint() throws Exception {
        RegisterBank meter = new RegisterBank();
        meter.set(Table.HOLDING, 10, 0, 0x7FC0);
        meter.set(Table.INPUT, 3, 215);
        start(
                "master",
                serve(new LinkAddress.Tcp("127.0.0.1", 0), Map.of(1, meter)).address(),
                "{id: m, profile: meter.yaml, address: 1}");

        assertThat(next(Fact.DeviceSampled.class, any -> true).points())
                .containsOnly(
                        entry("flow", new Sample(null, Quality.INVALID)),
                        entry("temperature", new Sample(21.5, Quality.GOOD)),
                        entry("pump_on", new Sample(null, Quality.INVALID)));
        assertThat(nextConnection(Connection.ONLINE)).isEqualTo("it refuses coil 0 with exception 2 (illegal address)");
    }

    private Socket lineWithAPlc(String role) throws Exception {
        ServerSocket server = closing(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
        start(role, "tcp:127.0.0.1:" + server.getLocalPort(), RECORDER);
        Socket line = closing(server.accept());
        line.getOutputStream().write(HexFormat.of().parseHex("140300570002771E140304E4004640BB92"));
        return line;
    }

    private void assertNothingWasSentOn(Socket line) throws IOException {
        next(Fact.HeartbeatSent.class, beat -> beat.uptimeMs() >= 3000);
        assertThat(line.getInputStream().available()).isZero();
    }

    @Test
    void rule1AListenerNeverTransmitsAndStillReads() throws Exception {
        Socket line = lineWithAPlc("listen");

        assertThat(next(Fact.DeviceSampled.class, any -> true).points())
                .containsOnly(entry("counter_2", new Sample(12_345f, Quality.GOOD)));
        assertNothingWasSentOn(line);
    }

    @Test
    void rule3AMasterBesideAPlcStaysSilentSaysSoAndSuggestsListen() throws Exception {
        Socket line = lineWithAPlc("master");

        assertThat(next(Fact.BusMeasured.class, figures -> figures.state().equals("other_master"))
                        .detail())
                .contains("another master is active", "role: listen");
        assertNothingWasSentOn(line);
    }
}
