package io.trunkline.edge.profibus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.trunkline.devices.profibus.DpModel;
import io.trunkline.events.Connection;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.profibus.DpPlc;
import io.trunkline.simulator.profibus.DpRemio;
import io.trunkline.simulator.profibus.PlainSlave;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MasterTest {
    private static final String HEATERS = "{id: h, type: remio, address: 32}";
    private static final String NEIGHBOUR = "{id: n, type: remio, address: 33}";
    private static final String WRITING = "role: master, writes: all";

    private final DpRemio remio = DpRemio.of(32, Map.of());
    private final DpRemio neighbour = DpRemio.of(33, Map.of("variant", "basic"));
    private DpBench bench = new DpBench(remio, neighbour);

    @AfterEach
    void theMasterHasBrokenNoRule() {
        assertThat(bench.line.violations()).isEmpty();
    }

    private void heat(String busKeys) {
        bench.start(busKeys, HEATERS + ", " + NEIGHBOUR).untilOnline("h");
        bench.untilOnline("n");
        bench.command("h", "set_output", "point", "tpo_3", "value", 200);
        assertThat(remio.tpo(3)).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({"basic, 0", "16-tpo, 16", "32-tpo, 32", "48-tpo, 48"})
    void eachVariantIsDetectedAndOffersWhatItHas(String variant, int tpos) {
        bench = new DpBench(DpRemio.of(32, Map.of("variant", variant)));
        bench.start("role: master", HEATERS).untilOnline("h");

        assertThat(bench.identity("h")).containsEntry("variant", variant).containsEntry("ident", 0x1659);
        assertThat(bench.device("h").points())
                .filteredOn(point -> point.name().matches("tpo_\\d+"))
                .hasSize(tpos);
        assertThat(bench.value("h", "base_is_tpo")).isEqualTo(tpos > 0);
        assertThat(bench.value("h", "config_fault")).isEqualTo(false);
        assertThat(bench.value("h", "watchdog_armed")).isEqualTo(true);
        assertThat(bench.detail("h")).isEmpty();
    }

    @Test
    void anOutputIsSetReadBackAndSwitchedOff() {
        heat(WRITING);
        bench.until(() -> Long.valueOf(200).equals(bench.value("h", "tpo_3")));

        assertThat(bench.command("h", "all_off").before()).isEqualTo(Map.of("tpo_3", 200L));
        assertThat(remio.tpo(3)).isZero();
        assertThat(bench.value("h", "tpo_3_commanded")).isEqualTo(0L);
    }

    @Test
    void invertedInputsAreAUserParameterAndLeaveTheOutputsAlone() {
        neighbour.setInput(2, 0x0F);
        bench.start(WRITING, "{id: n, type: remio, address: 33, options: {invert_inputs: true}}")
                .untilOnline("n");
        bench.command("n", "set_output", "point", "port_3_bit_1", "value", 1);

        assertThat(neighbour.userParameters()).isEqualTo(Bytes.of(0, 0, 0, 1));
        assertThat(bench.value("n", "port_2")).isEqualTo(0xF0L);
        assertThat(bench.value("n", "logic_inverted")).isEqualTo(true);
        assertThat(neighbour.port(3)).isEqualTo(2);
        assertThat(bench.outcomeOf(bench.controls("n").readParameter("invert_inputs")))
                .isEqualTo(true);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "variant: 16-tpo | it is the variant 48-tpo, not 16-tpo",
                "invert_inputs: true | remove option 'invert_inputs'"
            })
    void aUnitThatContradictsItsOptionsIsNotStarted(String option, String words) {
        bench.start(WRITING, "{id: h, type: remio, address: 32, options: {" + option + "}}");
        bench.run(Duration.ofSeconds(5));

        assertThat(bench.detail("h")).contains(words);
        assertThat(remio.exchanges()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "parameters"})
    void rule2OnlyZerosGoOutUnlessAllMayBeWritten(String writes) {
        bench.start("role: master, writes: " + writes, HEATERS).untilOnline("h");

        assertThatThrownBy(() -> bench.command("h", "set_output", "point", "tpo_1", "value", 9))
                .hasMessageContaining("needs 'writes: all'");
        assertThatThrownBy(() -> bench.command("h", "set_address", "address", 40))
                .hasMessageContaining("needs 'writes: all'");
        bench.run(Duration.ofSeconds(1));
        assertThat(remio.outputs()).isEqualTo(Bytes.zeros(54));
        assertThat(bench.booked).isEmpty();
    }

    @Test
    void rule3BesideAPlcAMasterStaysSilentAndSuggestsListening() {
        bench = new DpBench(new DpPlc(1, List.of(remio), DpBench.BAUD, Duration.ofMillis(500)));
        bench.start(WRITING, HEATERS).run(Duration.ofSeconds(30));

        assertThat(bench.line.bytesHeard()).isZero();
        assertThat(bench.figures().state()).isEqualTo("other_master");
        assertThat(bench.figures().detail()).contains("use 'role: listen'");
    }

    @ParameterizedTest
    @EnumSource(names = {"POWER_CYCLE", "SILENT", "REFUSING", "NO_RESOURCE", "DAMAGED", "CUT_SHORT"})
    void rule4OutputsStayOffAfterAnyLossWhileOthersGoOn(Fault fault) {
        heat(WRITING);
        remio.inject(fault);
        bench.until(() -> bench.connection("h") == Connection.OFFLINE);
        assertThat(bench.detail("h"))
                .containsPattern(
                        switch (fault) {
                            case SILENT -> "^it does not answer";
                            case POWER_CYCLE, REFUSING -> "restarted|does not answer";
                            case NO_RESOURCE -> "RR";
                            case DAMAGED -> "checksum";
                            default -> "cut";
                        });
        remio.inject(Fault.NONE);
        bench.untilOnline("h");
        bench.run(Duration.ofSeconds(1));

        assertThat(remio.tpo(3)).isZero();
        assertThat(bench.value("h", "tpo_3_commanded")).isEqualTo(0L);
        assertThat(bench.reporter.health().of(33, Count.DROP_OUTS)).isZero();
    }

    @Test
    void rule5ASlaveThatWillNotTakeItsZerosIsLeftToItsWatchdog() {
        heat(WRITING);
        remio.inject(Fault.NO_RESOURCE);
        bench.until(() -> bench.connection("h") == Connection.OFFLINE);
        bench.run(Duration.ofMillis(100));
        long asked = bench.reporter.health().of(32, Count.REQUESTS);

        bench.run(Duration.ofMillis(2000));

        assertThat(bench.reporter.health().of(32, Count.REQUESTS)).isEqualTo(asked);
        assertThat(remio.tpo(3)).isZero();
    }

    @Test
    void aUnitThatWillNotTellItsConfigurationGetsThatOfItsOption() {
        bench.start(WRITING, "{id: h, type: remio, address: 32, options: {variant: 32-tpo}}, " + NEIGHBOUR);
        List<DpModel> models = Stream.of("h", "n")
                .map(id -> (DpModel) bench.device(id).model())
                .toList();

        assertThat(models.get(0).setup(Optional.empty()).configuration()).hasToString("353F3F");
        assertThatThrownBy(() -> models.get(1).setup(Optional.empty()))
                .hasMessageContaining("give the option 'variant'");
    }

    @Test
    void rule4ARestartedAgentSendsZeros() {
        heat(WRITING + ", watchdog: 30s");
        bench.restart().untilOnline("h");

        assertThat(remio.watchdogExpiries()).isZero();
        assertThat(remio.tpo(3)).isZero();
    }

    @Test
    void rule5TheWatchdogClearsTheOutputsOfADeadMaster() {
        heat(WRITING + ", watchdog: 500ms");
        bench.idle(Duration.ofMillis(600));

        assertThat(remio.watchdogExpiries()).isOne();
        assertThat(remio.tpo(3)).isZero();
    }

    @Test
    void rule5ALostPlatformClearsTheOutputsWithoutWaitingForTheScan() {
        heat(WRITING + ", scan: 5s");
        bench.session.makeSafe();
        bench.run(Duration.ofMillis(50));

        assertThat(remio.tpo(3)).isZero();
    }

    @Test
    void rule5ACleanStopClearsTheOutputsAtOnce() {
        heat(WRITING);
        bench.stop();

        assertThat(remio.tpo(3)).isZero();
        assertThat(remio.isCleared()).isTrue();
    }

    @Test
    void aSlaveWithAnotherIdentIsNamedAndLeftAlone() {
        PlainSlave stranger = new PlainSlave(32, 0x4711, Bytes.of(0x35), 4);
        bench = new DpBench(stranger, neighbour);
        bench.start(WRITING, HEATERS + ", " + NEIGHBOUR).untilOnline("n");
        bench.run(Duration.ofSeconds(3));

        assertThat(bench.detail("h")).startsWith("it has the ident 0x4711, not 0x1659");
        assertThat(stranger.watchdog()).isZero();
        assertThat(stranger.exchanges()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"PARAMETER_FAULT, parameter fault", "CONFIGURATION_FAULT, configuration fault"})
    void aRejectedStartUpIsNamedAndTriedAgain(Fault fault, String words) {
        remio.inject(fault);
        bench.start(WRITING, HEATERS + ", " + NEIGHBOUR).untilOnline("n");
        bench.until(() -> bench.connection("h") == Connection.OFFLINE);

        assertThat(bench.detail("h")).startsWith("it reports a " + words);
        remio.inject(Fault.NONE);
        bench.untilOnline("h");
        assertThat(bench.detail("h")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"ECHO, echoes", "STRAY_BYTES, dropped"})
    void aHarmlessDisturbanceIsNamedOnTheBusWhileItLasts(Fault fault, String words) {
        remio.inject(fault);
        heat(WRITING);
        assertThat(bench.figures().detail()).contains(words);

        remio.inject(Fault.NONE);
        bench.run(Duration.ofSeconds(25));
        assertThat(bench.figures().detail()).isNull();
        assertThat(remio.tpo(3)).isEqualTo(200);
    }

    @Test
    void aNewAddressIsBookedAndGivenWithTheOutputsOff() {
        heat(WRITING);

        assertThat(bench.command("h", "set_address", "address", 40).after()).isEqualTo(Map.of("address", 40L));
        assertThat(remio.address()).isEqualTo(40);
        assertThat(remio.tpo(3)).isZero();
        assertThat(bench.booked).containsExactly(entry("profibus-h-address", 1L));
    }

    @ParameterizedTest
    @CsvSource({"2, Trunkline", "32, of h", "33, of n"})
    void anAddressThatIsInUseIsRefusedAndNothingChanges(int address, String owner) {
        heat(WRITING);

        assertThatThrownBy(() -> bench.command("h", "set_address", "address", address))
                .hasMessageContaining(owner);
        assertThat(remio.tpo(3)).isEqualTo(200);
        assertThat(bench.booked).isEmpty();
    }

    @Test
    void aScanFindsIdentsAndConfigurationsAndStartsNothing() throws IOException {
        List<DpSurvey.Finding> found = survey().run(List.of(31, 32, 33, 34));

        assertThat(found).extracting(DpSurvey.Finding::address).containsExactly(32, 33);
        assertThat(found.get(0).diagnosis().orElseThrow().ident()).isEqualTo(0x1659);
        assertThat(found.get(1).configuration()).contains(Bytes.of(0x35));
        assertThat(remio.userParameters()).isEqualTo(Bytes.EMPTY);
    }

    @Test
    void rule3AScanStaysSilentBesideAPlc() {
        bench = new DpBench(new DpPlc(1, List.of(remio), DpBench.BAUD, Duration.ofMillis(500)));

        assertThatThrownBy(() -> survey().run(List.of(32))).hasMessageContaining("another master is active");
        assertThat(bench.line.bytesHeard()).isZero();
    }

    private DpSurvey survey() {
        return new DpSurvey(bench, DpBench.BAUD, 2, Duration.ofMillis(70), bench);
    }
}
