package io.trunkline.simulator.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.profibus.DpSlave.State;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DpRemioTest {
    private DpRemio remio = DpRemio.of(32, Map.of());
    private HandMaster master = new HandMaster(remio);

    private void start(String variant, String parameters, String configuration) {
        remio = DpRemio.of(32, Map.of("variant", variant));
        master = new HandMaster(remio);
        master.start(parameters, configuration);
    }

    @Test
    void knownTelegramsStartItAndClearIt() {
        assertThat(master.send("10 20 02 49 6B 16")).isEqualTo(Bytes.hex("10 02 20 00 22 16"));
        assertThat(master.send("68 05 05 68 A0 82 6D 3C 3E 09 16"))
                .isEqualTo(Bytes.hex("68 0E 0E 68 82 A0 08 3E 3C 02 05 00 FF 16 59 03 07 00 23 16"));
        assertThat(master.send("68 10 10 68 A0 82 5D 3D 3E B8 1E 01 00 16 59 01 00 00 00 00 41 16"))
                .hasToString("E5");
        assertThat(remio.state()).isEqualTo(State.WAIT_CFG);
        assertThat(master.send("68 09 09 68 A0 82 7D 3E 3E 35 3F 3F 3F 0D 16")).hasToString("E5");
        assertThat(master.send("68 05 05 68 A0 82 5D 3C 3E F9 16"))
                .isEqualTo(Bytes.hex("68 0E 0E 68 82 A0 08 3E 3C 00 0C 00 02 16 59 03 07 00 2B 16"));
        assertThat(master.send("68 39 39 68 20 02 7D" + "00".repeat(53) + "10 AF 16"))
                .isEqualTo(Bytes.hex("68 39 39 68 02 20 08" + "00".repeat(53) + "10 3A 16"));
        assertThat(remio.tpo(48)).isEqualTo(16);

        assertThat(master.send("68 07 07 68 FF 82 46 3A 3E 02 00 41 16").size()).isZero();

        assertThat(remio.tpo(48)).isZero();
        assertThat(remio.violations()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"basic,35,6,00", "16-tpo,353F,22,01", "32-tpo,353F3F,38,03", "48-tpo,353F3F3F,54,07"})
    void eachVariantTellsItsModules(String variant, String configuration, int size, String modules) {
        start(variant, HandMaster.PARAMETERS, configuration);

        assertThat(master.read(Frame.GET_CFG)).isEqualTo(configuration);
        assertThat(master.read(Frame.SLAVE_DIAG)).isEqualTo("000C0002165903" + modules + "00");
        assertThat(master.read(Frame.RD_INP)).isEqualTo("00".repeat(size));
    }

    @ParameterizedTest
    @CsvSource({
        "B8 1E 01 00 16 58 01 00 00 00 00, 35, 42",
        "B8 01 01 00 16 59 01 00 00 00 00, 35, 42",
        "B8 00 09 00 16 59 01 00 00 00 00, 35, 42",
        "B8 1E 01 00 16 59 01 00 00 00, 35, 42",
        "B8 1E 01 00 16 59 01 00 01 00 00, 35, 42",
        "B8 1E, 35, 42",
        "B9 1E 01 00 16 59 01 00 00 00 00, 35, 12",
        "38 1E 01 00 16 59 01 00 00 00 00, 35, 02",
        "B8 1E 01 00 16 59 01 00 00 00 00, 353F, 06"
    })
    void aWrongSetupLeavesItWaitingForParameters(String parameters, String configuration, String status) {
        start("basic", parameters, configuration);

        assertThat(master.read(Frame.SLAVE_DIAG)).startsWith(status + "0500FF");
        assertThat(master.exchange("FF".repeat(6))).isEqualTo(HandMaster.RS);
        assertThat(remio.port(1)).isZero();
    }

    @Test
    void theLowerPortsAreInputsUntilTheSwitchIsOn() {
        start("basic", "B8 1E 01 00 16 59 01 00 00 00 01", "35");
        remio.setInput(4, 0x0F);
        assertThat(HandMaster.dataOf(master.exchange("010305020406"))).isEqualTo("010305FFF0FF");
        assertThat(List.of(remio.port(3), remio.port(4))).containsExactly(3, 0);

        remio.setSwitch(true);
        master.start(HandMaster.PARAMETERS, "35");
        master.exchange("010305020406");

        assertThat(remio.port(4)).isEqualTo(4);
        assertThat(master.read(Frame.SLAVE_DIAG)).endsWith("030800");
    }

    @ParameterizedTest
    @CsvSource({"00,300", "04,30"})
    void rule5TheWatchdogZeroesTheOutputsThoughNoByteComes(String base, int millis) {
        start("16-tpo", "B8 1E 01 00 16 59 01" + base + "00 00 00", "353F");
        master.put(master.next(Frame.NO_SAP, "FF".repeat(22)));

        master.listen(millis * HandMaster.MILLI - 1);
        assertThat(remio.tpo(16)).isEqualTo(255);
        master.listen(1);

        assertThat(remio.tpo(16)).isZero();
        assertThat(remio.state()).isEqualTo(State.WAIT_PRM);
    }

    @Test
    void aZoneHeatsOnlyUntilTheWatchdogExpiresHoweverLateThatIsSeen() {
        start("16-tpo", "B8 64 3C 00 16 59 01 00 00 00 00", "353F");
        master.put(master.next(Frame.NO_SAP, "00".repeat(6) + "FF" + "00".repeat(15)));

        remio.advance(master.now + 120_000 * HandMaster.MILLI);

        assertThat(remio.zoneCelsius(1)).isBetween(112.9, 113.1);
        assertThat(remio.zoneCelsius(2)).isEqualTo(20);
    }
}
