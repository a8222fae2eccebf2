package io.trunkline.edge.profibus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.events.Connection;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.profibus.DpLine;
import io.trunkline.simulator.profibus.DpPlc;
import io.trunkline.simulator.profibus.DpRemio;
import io.trunkline.simulator.profibus.DpSlave;
import io.trunkline.simulator.profibus.PlainSlave;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListenerTest {
    private static final String HEATERS = "{id: h, type: remio, address: 32}";

    private final DpRemio remio = DpRemio.of(32, Map.of("variant", "16-tpo"));
    private DpPlc plc;

    private DpBench listenTo(DpSlave slave, String devices) {
        plc = new DpPlc(1, List.of(slave), DpBench.BAUD, Duration.ofMillis(50));
        return new DpBench(plc).start("role: listen", devices);
    }

    @Test
    void rule1AListenerJoinsInMidStreamFillsItsTwinsAndTransmitsNothing() {
        DpBench bench = listenTo(remio, HEATERS);
        bench.noise(Bytes.hex("00 00 00 E5 00 41 16").toArray());
        plc.setOutputs(32, Bytes.zeros(6).plus(Bytes.of(77)).plus(Bytes.zeros(15)));
        bench.until(() -> Long.valueOf(77).equals(bench.value("h", "tpo_1")));
        bench.run(Duration.ofSeconds(1));

        assertThat(bench.value("h", "tpo_1_commanded")).isEqualTo(77L);
        assertThat(bench.identity("h")).containsEntry("variant", "16-tpo");
        assertThat(bench.figures().state()).isEqualTo("listening");
        assertThat(bench.figures().detail()).isNull();
        assertThat(bench.session.controlsOf("h")).isEmpty();
        bench.session.makeSafe();
        bench.stop();
        assertThat(bench.line.bytesHeard()).isZero();
    }

    @Test
    void aRestartIsSeenAndBringsTheStatusWord() {
        DpBench bench = listenTo(remio, HEATERS);
        bench.untilOnline("h");
        assertThat(bench.sample("h", "status_word")).isNull();

        remio.inject(Fault.POWER_CYCLE);
        bench.until(() -> bench.connection("h") == Connection.OFFLINE);
        bench.untilOnline("h");

        assertThat(bench.value("h", "status_word")).isEqualTo(0x0100L);
    }

    @ParameterizedTest
    @CsvSource({"PARAMETER_FAULT, parameter fault", "CONFIGURATION_FAULT, configuration fault"})
    void whatThePlcMeetsIsNamedOnTheTwin(Fault fault, String words) {
        remio.inject(fault);
        DpBench bench = listenTo(remio, HEATERS);
        bench.run(Duration.ofSeconds(15));

        assertThat(bench.connection("h")).isEqualTo(Connection.OFFLINE);
        assertThat(bench.detail("h")).contains(words);
    }

    @Test
    void aSlaveThatFallsSilentIsOffline() {
        DpBench bench = listenTo(remio, HEATERS);
        bench.untilOnline("h");
        remio.inject(Fault.SILENT);
        bench.run(Duration.ofSeconds(15));

        assertThat(bench.connection("h")).isEqualTo(Connection.OFFLINE);
        assertThat(bench.detail("h")).isEqualTo("it does not answer its master");
    }

    @Test
    void theImagesOfAnotherTypeAreDroppedOnceItsIdentIsHeard() {
        PlainSlave stranger = new PlainSlave(32, 0x4711, Bytes.of(0x35), 0);
        DpBench bench = listenTo(stranger, HEATERS);
        stranger.setExtendedDiagnosis(Bytes.of(2, 1));
        bench.run(Duration.ofSeconds(2));

        assertThat(bench.connection("h")).isEqualTo(Connection.OFFLINE);
        assertThat(bench.detail("h")).contains("ident 0x4711, not 0x1659");
    }

    @Test
    void anImageOfAnotherVariantIsNotRead() {
        DpBench bench = listenTo(remio, "{id: h, type: remio, address: 32, options: {variant: basic}}");
        bench.run(Duration.ofSeconds(2));

        assertThat(bench.detail("h")).isEqualTo("its input has 22 bytes, where the variant basic has 6");
        assertThat(bench.sample("h", "port_1")).isNull();
    }

    @Test
    void valuesAreGivenUpWhenThePlcFallsSilent() {
        DpBench bench = listenTo(remio, HEATERS);
        bench.untilOnline("h");
        bench.line = new DpLine(List.of(remio), DpBench.BAUD, true);
        bench.run(Duration.ofSeconds(11));

        assertThat(bench.connection("h")).isEqualTo(Connection.UNKNOWN);
        assertThat(bench.detail("h")).contains("no master is heard");
    }

    @Test
    void aLineOfGarbageSuggestsAnotherBaudRate() {
        DpBench bench = new DpBench().start("role: listen", HEATERS);
        bench.noise("no telegram ".repeat(100).getBytes(UTF_8));
        bench.run(Duration.ofSeconds(1));

        assertThat(bench.figures().detail()).contains("check the baud rate");
    }
}
