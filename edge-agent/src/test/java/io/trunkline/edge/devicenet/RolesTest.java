package io.trunkline.edge.devicenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.devices.devicenet.types.DeviceNetTypes;
import io.trunkline.events.Connection;
import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.devicenet.Remio;
import io.trunkline.simulator.devicenet.SimulatedPlc;
import io.trunkline.simulator.devicenet.tesys.TesysU;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each role does on the network, whatever the device. A REMIO stands in for all. */
class RolesTest {
    private static final String HEATERS = "{id: heaters, type: remio, address: 5}";
    private static final String MASTER = "role: master, writes: all";
    private static final Duration A_WHILE = Duration.ofSeconds(20);

    private final DeviceNetBench bench = new DeviceNetBench();
    private final Remio remio = bench.plug(5, Remio.of(Map.of(), 77));

    @AfterEach
    void theSlavesHaveNoComplaint() {
        assertThat(bench.bus.violations()).isEmpty();
    }

    private void heat() {
        bench.start(MASTER, HEATERS).online("heaters").command("heaters", "set_output", "point", "tpo_1", "value", 200);
        assertThat(remio.tpo(1)).isEqualTo(200);
    }

    private Stream<Identifier> sentIds() {
        return bench.sent.stream().map(frame -> Identifier.of(frame.id()));
    }

    private long polls(int mac) {
        return bench.sent.stream()
                .filter(frame -> frame.id() == Identifier.group2(Identifier.POLL, mac)
                        && frame.data().get(0) == 0)
                .count();
    }

    @Test
    void rule1AListenerNeverTransmitsAndStillFillsItsTwin() {
        bench.plcOwning(5).setOutputs(5, Bytes.of(0, 0, 0, 0, 0, 0, 99));
        bench.start("role: listen", HEATERS).online("heaters").run(A_WHILE);

        assertThat(bench.value("heaters", "tpo_1")).hasToString("99");
        assertThat(bench.sent).isEmpty();

        remio.inject(Fault.SILENT);
        bench.until(() -> bench.connection("heaters") != Connection.ONLINE);
        remio.inject(Fault.NONE);
        bench.online("heaters");
    }

    @Test
    void aListenerMeasuresEveryStationAlsoOneThatIsNotInThePlantFile() {
        Remio stranger = bench.plug(6, Remio.of(Map.of(), 78));
        bench.plcOwning(5, 6);
        bench.start("role: listen", HEATERS).online("heaters").run(A_WHILE);
        bench.measure();
        assertThat(bench.figures().liveList()).contains(5, 6);
        assertThat(bench.figures().load()).isPositive();
        assertThat(bench.figures().cycleTimeMs()).isPositive();
        assertThat(bench.figures().stations().get(0).counts()).containsOnlyKeys("requests", "replies");

        remio.inject(Fault.SILENT);
        stranger.inject(Fault.SILENT);
        bench.run(A_WHILE);
        bench.measure();

        assertThat(bench.figures().liveList()).doesNotContain(5, 6);
        assertThat(bench.figures().stations().get(0).counts())
                .containsEntry("drop_outs", 1L)
                .containsKeys("timeouts", "retries");
        assertThat(bench.figures().otherStations())
                .filteredOn(other -> other.address() == 6)
                .singleElement()
                .satisfies(other -> assertThat(other.counts())
                        .containsEntry("drop_outs", 1L)
                        .containsKey("timeouts"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "parameters"})
    void rule2WithoutWritesAllOnlyTheSafeImageGoesOut(String writes) {
        bench.start("role: master, writes: " + writes, HEATERS).online("heaters");

        assertThatThrownBy(() -> bench.command("heaters", "set_output", "point", "tpo_1", "value", 200))
                .hasMessageContaining("writes: all");
        bench.run(A_WHILE);

        assertThat(remio.outputs()).isEqualTo(Bytes.zeros(54));
    }

    @Test
    void rule3AMasterListensAndChecksItsMacIdBeforeAnythingElse() {
        bench.start(MASTER, HEATERS).run(Duration.ofMillis(1990));
        assertThat(bench.sent).isEmpty();

        bench.run(Duration.ofSeconds(2));
        assertThat(sentIds())
                .containsExactly(
                        new Identifier(2, Identifier.MAC_CHECK, 62), new Identifier(2, Identifier.MAC_CHECK, 62));
    }

    @Test
    void rule3AMasterBesideAPlcStaysSilentAndSuggestsListen() {
        bench.plcOwning(5);
        bench.start(MASTER, HEATERS).run(Duration.ofSeconds(70));

        assertThat(bench.sent).isEmpty();
        assertThat(bench.figures().detail()).contains("another master", "role: listen");
    }

    @Test
    void rule3AMasterFallsSilentWhenAPlcArrives() {
        heat();
        bench.bus.attach(SimulatedPlc.online(0, Duration.ofMillis(50)).own(5));
        bench.until(() -> bench.connection("heaters") == Connection.UNKNOWN);
        bench.sent.clear();
        bench.run(A_WHILE);

        assertThat(bench.sent).isEmpty();
        assertThat(remio.tpo(1)).isZero();
    }

    @Test
    void rule3AClientNeverAllocatesReleasesOrWritesAnOutput() {
        SimulatedPlc plc = bench.plcOwning(5);
        bench.start("role: client, writes: all", HEATERS).online("heaters");

        assertThat(bench.identity("heaters")).containsEntry("name", "REM48");
        assertThatThrownBy(() -> bench.command("heaters", "set_output", "point", "tpo_1", "value", 1))
                .hasMessageContaining("PLC");
        bench.run(A_WHILE);
        bench.stop();

        assertThat(sentIds()).allMatch(id -> id.mac() == 62 && (id.group() == 3 || id.is(2, Identifier.MAC_CHECK)));
        assertThat(plc.inputs(5)).isPresent();
    }

    @Test
    void aNodeWhoseMacIdIsTakenStaysSilentAndSaysSo() {
        bench.plug(62, Remio.of(Map.of(), 78));
        bench.start(MASTER, HEATERS).run(A_WHILE);

        assertThat(bench.sent).hasSize(1);
        assertThat(bench.figures().detail()).contains("another node has MAC ID 62");
    }

    @Test
    void aWrongDeviceGetsNoOutputAndTheOthersGoOn() {
        bench.plug(6, Remio.of(Map.of(), 78));
        bench.start(MASTER, HEATERS + ", {id: press, type: digiclip, address: 6}")
                .online("heaters")
                .run(A_WHILE);

        assertThat(bench.detail("press")).startsWith("the wrong device is at MAC ID 6");
        assertThat(sentIds()).doesNotContain(new Identifier(2, Identifier.POLL, 6));
    }

    @ParameterizedTest
    @EnumSource(names = {"SILENT", "POWER_CYCLE", "LOST_FRAGMENT", "SWAPPED_FRAGMENTS", "WRONG_SIZE"})
    void rule4AfterALostConnectionTheOutputsStaySafe(Fault fault) {
        heat();

        remio.inject(fault);
        bench.until(() -> bench.connection("heaters") == Connection.OFFLINE);
        assertThat(bench.detail("heaters")).containsPattern("no reply|restarted|fragment|55 bytes");
        bench.run(Duration.ofSeconds(3));
        remio.inject(Fault.NONE);
        bench.online("heaters").run(A_WHILE);

        assertThat(remio.tpo(1)).isZero();
        assertThat(bench.reporter.health().of(5, Count.DROP_OUTS)).isOne();
    }

    @Test
    void aDoubledFragmentIsCountedAndNamedAndCostsNothing() {
        heat();

        remio.inject(Fault.DOUBLED_FRAGMENT);
        bench.run(A_WHILE);

        assertThat(bench.detail("heaters")).contains("came twice");
        assertThat(bench.reporter.health().of(5, Count.BAD_FRAMES)).isPositive();
        assertThat(remio.tpo(1)).isEqualTo(200);
    }

    @Test
    void rule4AfterAnAgentRestartTheOutputsStaySafe() {
        heat();

        bench.restart().online("heaters").run(A_WHILE);

        assertThat(remio.tpo(1)).isZero();
    }

    @Test
    void rule4OutputsDoNotReturnAfterTheAgentHasStoodStillPastTheWatchdog() {
        heat();

        bench.bus.run(Duration.ofSeconds(3));
        bench.sent.clear();
        bench.run(A_WHILE);

        assertThat(bench.sent).noneMatch(frame -> frame.toString().equals("42D#00000000000000C8"));
        assertThat(bench.connection("heaters")).isEqualTo(Connection.ONLINE);
    }

    @Test
    void rule5TheSlavesWatchdogDropsTheOutputsWhenTheMasterDies() {
        heat();

        bench.bus.run(Duration.ofMillis(2100));

        assertThat(remio.tpo(1)).isZero();
    }

    @Test
    void rule5OutputsAreMadeSafeOnRequestAndStaySo() {
        heat();

        bench.session.makeSafe();
        bench.run(Duration.ofMillis(20));

        assertThat(remio.tpo(1)).isZero();
    }

    @Test
    void onACleanStopTheSafeValuesGoOutBeforeTheRelease() {
        heat();
        bench.sent.clear();

        bench.stop();

        assertThat(bench.sent).first().hasToString("42D#0000000000000000");
        assertThat(bench.sent).last().asString().matches("42E#[37]E4C030103");
    }

    @Test
    void aReadThatACleanStopCutsOffIsNoFaultOfTheDevice() {
        heat();
        bench.run(Duration.ofSeconds(2));
        remio.inject(Fault.SILENT);
        bench.sent.clear();
        bench.until(() -> sentIds().anyMatch(id -> id.is(2, Identifier.REQUEST)));
        remio.inject(Fault.NONE);

        bench.stop();

        assertThat(bench.detail("heaters")).isEmpty();
    }

    @Test
    void busOffEndsTheSessionWithItsCause() {
        heat();

        bench.link.busOff();

        assertThatThrownBy(() -> bench.run(A_WHILE)).hasMessageContaining("bus-off");
    }

    @Test
    void sixtyThreeSlavesKeepTheirRateBesideADeadOne() {
        IntStream.range(0, 62)
                .filter(mac -> mac != 5)
                .forEach(mac -> bench.plug(mac, Remio.of(Map.of("variant", "16-tpo"), mac)));
        String devices = IntStream.rangeClosed(0, 63)
                .filter(mac -> mac != 62)
                .mapToObj(mac -> "{id: r%d, type: remio, address: %1$d}".formatted(mac))
                .collect(Collectors.joining(", "));
        bench.start(MASTER + ", scan: 200ms", devices);
        IntStream.range(0, 62).forEach(mac -> bench.online("r" + mac));
        bench.sent.clear();

        bench.run(Duration.ofSeconds(4));

        assertThat(IntStream.range(0, 62).mapToLong(this::polls)).allMatch(count -> count >= 19 && count <= 21);
        assertThat(bench.connection("r63")).isEqualTo(Connection.OFFLINE);
    }

    @Test
    void aSurveyListsTheNodesAndOpensNoIo() throws IOException {
        bench.plug(9, TesysU.of(Map.of(), 78));

        Map<Integer, Identity> found = DeviceNetSurvey.run(bench.bus.link(), 500_000, 62, bench.bus);

        assertThat(found).containsOnlyKeys(5, 9);
        assertThat(found.values())
                .extracting(identity -> DeviceNetTypes.of(identity).orElseThrow())
                .containsExactly("remio", "tesys-u");
        assertThat(bench.bus.frames())
                .noneMatch(frame -> Identifier.of(frame.id()).is(2, Identifier.POLL));
    }

    @Test
    void rule3ASurveyStaysSilentBesideAPlc() {
        bench.plcOwning(5);

        assertThatThrownBy(() -> DeviceNetSurvey.run(bench.bus.link(), 500_000, 62, bench.bus))
                .hasMessageContaining("another master");
        assertThat(bench.bus.frames())
                .noneMatch(frame -> Identifier.of(frame.id()).mac() == 62);
    }
}
