package io.trunkline.simulator.devicenet.tesys;

import static io.trunkline.simulator.devicenet.directory.Workbench.u16;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.devicenet.directory.Workbench;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TesysUMotorTest {
    private final TesysU unit = TesysU.of(Map.of(), 1);
    private final Workbench bench = new Workbench(unit);

    private void acknowledge() {
        bench.set(0x6C, 1, 4, u16(8));
        bench.set(0x6C, 1, 4, u16(0));
    }

    private double overload() {
        bench.poll("01");
        unit.inject(Fault.OVERLOAD);
        return bench.until(() -> !unit.contactorClosed());
    }

    private double coolDown() {
        return bench.until(() -> (unit.register(455) & 0x20) != 0);
    }

    @Test
    void aStartDrawsAnInrushAndThenTheLoad() {
        assertThat(bench.poll("01")).isEqualTo(Bytes.hex("34"));
        assertThat(unit.register(466)).isEqualTo(600);
        assertThat(unit.register(455)).isEqualTo(0xBFC3);

        bench.pass(1800);

        assertThat(unit.register(455)).isEqualTo(0x1AC3);
        assertThat(bench.number(0x2C, 1, 5)).isEqualTo(48);
        assertThat(unit.thermalCapacity()).isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource({"5, 3, 5", "10, 4, 10", "20, 6, 20", "30, 9, 30"})
    void aStalledMotorTripsWithinTheWindowOfItsClass(int tripClass, double earliest, double latest) {
        unit.setRegister(606, tripClass);

        assertThat(overload()).isBetween(earliest, latest);
        assertThat(unit.register(451)).isEqualTo(4);
        assertThat(unit.register(452)).isEqualTo(8);
        assertThat(unit.fault()).isEqualTo(Fault.NONE);
    }

    @Test
    void aWarningComesBeforeTheTripAndEndsBelow85Percent() {
        bench.poll("01");
        unit.inject(Fault.OVERLOAD);
        bench.until(() -> unit.register(460) == 4);
        assertThat(bench.inputs()).isEqualTo(Bytes.hex("36"));
        assertThat(unit.register(511)).isEqualTo(2);

        bench.until(() -> unit.register(460) == 0);

        assertThat(unit.thermalCapacity()).isEqualTo(84);
        assertThat(bench.inputs()).isEqualTo(Bytes.hex("21"));
    }

    @Test
    void aResetCountsOnlyOnItsEdgeAndOnceTheMotorHasCooled() {
        overload();
        bench.poll("04");
        assertThat(coolDown()).isBetween(5.0, 20.0);
        bench.poll("04");
        assertThat(unit.register(451)).isEqualTo(4);

        bench.poll("00");
        bench.poll("04");

        assertThat(unit.register(451)).isZero();
        assertThat(unit.contactorClosed()).isFalse();
    }

    @Test
    void aRunBitLeftSetRestartsTheMotorAfterAReset() {
        overload();
        coolDown();

        bench.poll("05");
        bench.pass(60);

        assertThat(unit.contactorClosed()).isTrue();
        assertThat(unit.starts()).isEqualTo(2);
    }

    @Test
    void theResetModeDecidesWhoEndsAThermalTrip() {
        unit.setRegister(602, 0x31);
        overload();
        bench.pass(60);
        bench.poll("05");
        assertThat(unit.register(451)).isEqualTo(4);

        unit.setRegister(602, 0x34);
        bench.pass(0.01);

        assertThat(unit.contactorClosed()).isTrue();
    }

    @Test
    void aShortCircuitIsResetOnlyAtTheHandle() {
        bench.poll("01");
        unit.inject(Fault.SHORT_CIRCUIT);
        assertThat(unit.fault()).isEqualTo(Fault.NONE);
        bench.poll("05");
        unit.powerUp();
        assertThat(unit.register(451)).isEqualTo(1);
        assertThat(unit.statusBits()).isEqualTo(0x424);

        unit.inject(Fault.HANDLE_RESET);

        assertThat(unit.starts()).isEqualTo(2);
        assertThat(unit.fault()).isEqualTo(Fault.NONE);
    }

    @ParameterizedTest
    @CsvSource({"0, 4", "1, 1"})
    void returningPowerAndTheHandleRestartTheMotorUnless688ClearsTheRunBits(int recovery, int starts) {
        unit.setRegister(688, recovery);
        bench.poll("01");

        unit.powerUp();
        unit.setOutputPower(false);
        unit.setOutputPower(true);
        unit.setReady(false);
        unit.setReady(true);

        assertThat(unit.starts()).isEqualTo(starts);
    }

    @Test
    void cyclicWritesDefeat688() {
        unit.setRegister(688, 1);
        bench.poll("01");
        unit.setReady(false);
        unit.setReady(true);
        assertThat(unit.contactorClosed()).isFalse();

        bench.poll("01");

        assertThat(unit.contactorClosed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 01, 1, 0, 0",
        "1, 01, 1, 1, 109",
        "1, 00, 0, 0, 109",
        "2, 01, 0, 0, 109",
        "3, 01, 1, 0, 109",
        "4, 00, 1, 1, 109",
        "5, 01, 2, 2, 109"
    })
    void aFallbackOutlastsReconnectionUntilItIsAcknowledged(
            int mode, String before, int lost, int stopped, int warning) {
        unit.setRegister(682, mode);
        List<Runnable> losses = List.of(() -> unit.onIoLost(true), () -> unit.onIoLost(false), unit::onIdle);
        for (Runnable loss : losses) {
            bench.poll(before);
            loss.run();
            assertThat(unit.register(458)).isEqualTo(lost);
            assertThat(unit.contactorClosed()).isEqualTo(lost != 0);

            bench.poll("00");
            assertThat(unit.register(458)).isEqualTo(stopped);
            assertThat(unit.register(460)).isEqualTo(warning);

            acknowledge();
            assertThat(unit.contactorClosed()).isFalse();
            assertThat(unit.register(460)).isZero();
        }
    }

    @Test
    void aRunBitLeftSetRestartsTheMotorAfterAnAcknowledgement() {
        bench.poll("01");
        unit.onIoLost(true);
        bench.poll("01");
        assertThat(unit.contactorClosed()).isFalse();

        acknowledge();

        assertThat(unit.starts()).isEqualTo(2);
    }

    @Test
    void bothRunBitsAreNoActionAndClearingOneRunsTheOther() {
        bench.poll("03");
        assertThat(unit.starts()).isZero();
        bench.poll("01");
        bench.poll("03");
        assertThat(unit.register(458)).isEqualTo(1);

        bench.poll("02");

        assertThat(unit.runsInReverse()).isTrue();
    }

    @Test
    void anInvertedOrReassignedOutputRunsTheMotorWithoutARunBit() {
        unit.setRegister(684, 1);
        assertThat(unit.contactorClosed()).isTrue();
        unit.setRegister(684, 0);
        unit.setRegister(686, 0x0D02);
        assertThat(unit.contactorClosed()).isFalse();

        unit.setRegister(700, 2);

        assertThat(unit.contactorClosed()).isTrue();
    }

    @Test
    void stopThenRunOverridesAReflexStop() {
        unit.setRegister(686, 0x0B0A);
        bench.poll("01");
        unit.setSensors(false, true);
        assertThat(unit.contactorClosed()).isTrue();
        unit.setSensors(true, true);
        bench.poll("01");
        assertThat(unit.contactorClosed()).isFalse();

        bench.poll("00");
        bench.poll("01");

        assertThat(unit.contactorClosed()).isTrue();
    }

    @Test
    void aControllerUnderLocalControlIgnoresTheBus() {
        TesysU controller = TesysU.of(Map.of("variant", "c-ad"), 1);
        Workbench bus = new Workbench(controller);
        controller.setLocal(true);
        assertThat(bus.poll("01")).isEqualTo(Bytes.hex("10"));

        controller.setLocalRun(true, false);
        bus.poll("00");
        assertThat(controller.contactorClosed()).isTrue();
        assertThat(controller.register(459)).isEqualTo(0xD265);

        controller.setLocal(false);
        assertThat(controller.contactorClosed()).isFalse();
    }
}
