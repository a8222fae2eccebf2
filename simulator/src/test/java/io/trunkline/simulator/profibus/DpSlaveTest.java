package io.trunkline.simulator.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.profibus.DpSlave.State;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DpSlaveTest {
    private static final String PARAMETERS = "B8 1E 01 00 12 34 01";

    private final PlainSlave slave = new PlainSlave(32, 0x1234, Bytes.of(0x30), 0);
    private final HandMaster master = new HandMaster(slave);

    private void start() {
        master.start(PARAMETERS, "30");
    }

    private void assertViolation(String text) {
        assertThat(slave.violations()).singleElement().asString().contains(text);
    }

    @ParameterizedTest
    @CsvSource({"35,6,6", "5123,4,4", "42840805,5,0", "C14102AA0010,4,4"})
    void identifiersGiveTheSizes(String configuration, int inputs, int outputs) {
        assertThat(ImageSizes.of(Bytes.hex(configuration))).isEqualTo(new ImageSizes(inputs, outputs));
    }

    @Test
    void aUserByteShortensTheWatchdogOnlyOfASlaveThatAllowsIt() {
        PlainSlave fine = new PlainSlave(32, 0x1234, Bytes.of(0x30), 1);
        HandMaster other = new HandMaster(fine);
        other.start(PARAMETERS + "04", "30");
        assertThat(fine.watchdog()).hasMillis(300);

        fine.allowFineWatchdog();

        assertThat(fine.watchdog()).hasMillis(30);
    }

    @Test
    void aDiagnosisOfSixBytesComesAsSd3() {
        assertThat(master.ask(Frame.SLAVE_DIAG, "")).isEqualTo(Bytes.hex("A2 82 A0 08 3E 3C 02 05 00 FF 12 34 F0 16"));
    }

    @Test
    void aSlaveWithoutInputsAcknowledges() {
        HandMaster other = new HandMaster(new PlainSlave(32, 0x1234, Bytes.of(0x20), 0));
        other.start(PARAMETERS, "20");

        assertThat(other.exchange("01")).hasToString("E5");
    }

    @Test
    void aRetryGetsTheLastReplyAgain() {
        start();
        Bytes request = master.next(Frame.NO_SAP, "01");
        Bytes reply = master.send(request);
        slave.setInputs(Bytes.of(9));

        assertThat(master.send(request)).isEqualTo(reply);
        assertThat(HandMaster.dataOf(master.exchange("01"))).isEqualTo("09");
        assertThat(slave.violations()).isEmpty();
    }

    @Test
    void newOutputsWithAnOldCountBitAreLostAndNoted() {
        start();
        master.exchange("01");
        master.next(Frame.NO_SAP, "");
        master.exchange("02");

        assertThat(slave.outputs()).hasToString("01");
        assertViolation("unchanged");
    }

    @ParameterizedTest
    @CsvSource({"68 05 05 68 A0 82 5D 3C 3E F9 16", "68 05 05 68 A0 82 4D 3C 3E E9 16", "10 20 02 69 8B 16"})
    void aWrongFirstCountBitIsNoted(String request) {
        master.send(request);

        assertViolation("frame count bit");
    }

    @Test
    void countingOnAfterADamagedReplyIsNoted() {
        start();
        slave.injectFor(Fault.DAMAGED, 1);
        assertThat(Frame.read(master.exchange("01"))).isEmpty();
        assertThat(Frame.read(master.exchange("01"))).isPresent();

        assertViolation("not sound");
    }

    @Test
    void afterAPowerCycleTheMasterMayCountOnOnlyUntilItIsRefused() {
        start();
        master.exchange("01");
        slave.inject(Fault.POWER_CYCLE);

        assertThat(master.exchange("01")).isEqualTo(HandMaster.RS);
        assertThat(slave.outputs()).hasToString("00");
        assertThat(slave.violations()).isEmpty();
        master.read(Frame.SLAVE_DIAG);
        assertViolation("did not begin");
    }

    @Test
    void pollsTooCloseTogetherAreNoted() {
        start();
        slave.setLeastInterval(Duration.ofMillis(11));
        master.exchange("01");
        master.listen(HandMaster.MILLI);
        master.exchange("01");
        master.exchange("01");

        assertViolation("minimum slave interval");
    }

    @Test
    void repliesAreOfHighPriorityUntilTheDiagnosisIsRead() {
        start();
        slave.setExtendedDiagnosis(Bytes.hex("02 55"));

        assertThat(master.exchange("01").get(6)).isEqualTo(0x0A);
        assertThat(master.exchange("01").get(6)).isEqualTo(0x0A);
        assertThat(master.read(Frame.SLAVE_DIAG)).isEqualTo("080C000212340255");
        assertThat(master.exchange("01").get(6)).isEqualTo(0x08);
    }

    @Test
    void syncHoldsOutputsAndFreezeInputsOfItsGroupAlone() {
        start();
        master.control(0x28, 2);
        master.exchange("01");
        master.control(0x28, 1);
        slave.setInputs(Bytes.of(7));

        assertThat(HandMaster.dataOf(master.exchange("02"))).isEqualTo("00");
        assertThat(master.read(Frame.RD_OUTP)).isEqualTo("01");
        assertThat(master.read(Frame.SLAVE_DIAG)).startsWith("003C");
        master.control(0x3C, 0);
        assertThat(master.read(Frame.RD_OUTP)).isEqualTo("02");
        assertThat(master.read(Frame.RD_INP)).isEqualTo("07");
    }

    @Test
    void clearLastsUntilACommandWithoutIt() {
        start();
        master.control(0x02, 0);
        master.exchange("01");
        assertThat(slave.outputs()).hasToString("00");

        master.control(0, 0);
        master.exchange("01");
        assertThat(slave.outputs()).hasToString("01");
    }

    @Test
    void anotherMasterCanNeitherTakeItNorWriteToIt() {
        start();
        master.send(new Frame(32, 3, 0x6D, 61, 62, Bytes.hex(PARAMETERS)).bytes());

        assertThat(master.send(new Frame(32, 3, 0x5D, -1, -1, Bytes.of(1)).bytes()))
                .hasToString("100320032616");
        assertThat(slave.state()).isEqualTo(State.DATA_EXCHANGE);
        assertThat(slave.outputs()).hasToString("00");
    }

    @Test
    void itsAddressChangesOnlyBeforeItsParametersAndWithItsIdent() {
        start();
        assertThat(master.ask(Frame.SET_SLAVE_ADD, "05 12 34 00")).isEqualTo(HandMaster.RS);
        master.ask(Frame.SET_PRM, "40 01 01 00 12 34 00");
        master.ask(Frame.SET_SLAVE_ADD, "06 12 35 00");
        master.ask(Frame.SET_SLAVE_ADD, "05 12 34 00");

        assertThat(master.send("10 05 02 49 50 16")).hasToString("100205000716");
    }

    @ParameterizedTest
    @CsvSource({"PARAMETER_FAULT,42", "CONFIGURATION_FAULT,06"})
    void itCanBeMadeToRefuseAGoodSetup(Fault fault, String status) {
        slave.inject(fault);
        start();

        assertThat(master.read(Frame.SLAVE_DIAG)).startsWith(status);
    }
}
