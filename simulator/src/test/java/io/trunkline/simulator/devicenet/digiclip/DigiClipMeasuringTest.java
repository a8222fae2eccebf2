package io.trunkline.simulator.devicenet.digiclip;

import static io.trunkline.simulator.devicenet.directory.Workbench.r32;
import static io.trunkline.simulator.devicenet.directory.Workbench.u32;
import static io.trunkline.simulator.devicenet.directory.Workbench.u8;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.devicenet.SimulatedDevice.Channel;
import io.trunkline.simulator.devicenet.directory.Workbench;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigiClipMeasuringTest {
    private final DigiClip unit = DigiClip.of(Map.of("variant", "df31dn"), 1);
    private final Workbench bench = new Workbench(unit);

    private void load(double... kilonewtons) {
        Arrays.stream(kilonewtons).forEach(unit::setLoad);
    }

    @Test
    void theManualsWorkedDataComeOut() {
        unit.forceGross(2383401);
        assertThat(bench.get(0x65, 1, 1).data()).isEqualTo(Bytes.hex("29 5E 24 00"));

        unit.forceGross(-15334);
        unit.inject(Fault.UNDER_RANGE);
        assertThat(bench.poll("00")).isEqualTo(Bytes.hex("1A C4 FF FF 05 00"));
    }

    @Test
    void thePressStrokesAndComesToRest() {
        bench.pass(3);
        assertThat(unit.gross()).isEqualTo(60);

        bench.pass(1.5);

        assertThat(unit.gross()).isZero();
        assertThat(bench.real(104, 2, 1)).isEqualTo(60);
    }

    @ParameterizedTest
    @CsvSource({"0, 5", "2, 3", "4, 5 -1 9", "6, 5 10", "8, 3 -1 9", "10, 3 10"})
    void eachAssemblyComesInIntegersAndInFloatsWithMinBeforeMax(int choice, String values) {
        bench.set(102, 9, 2, r32(2));
        load(9, -1, 5);
        List<Integer> expected =
                Arrays.stream(values.split(" ")).map(Integer::valueOf).toList();

        bench.set(199, 1, 2, u8(choice));
        assertThat(bench.inputs()).isEqualTo(image(expected.stream().map(value -> u32(value * 1000L))));
        bench.set(5, 2, 14, Bytes.of(0x20, 4, 0x24, 121 + choice, 0x30, 3));
        assertThat(bench.inputs()).isEqualTo(image(expected.stream().map(value -> r32(value.floatValue()))));
    }

    private static Bytes image(Stream<Bytes> values) {
        return values.reduce(Bytes.EMPTY, Bytes::plus).plus(Bytes.zeros(2));
    }

    @Test
    void eachChannelHasItsOwnAssembly() {
        DigiClip strobed = DigiClip.of(Map.of("input_assembly", "141"), 1);
        strobed.setLoad(1);

        assertThat(strobed.produce(Channel.STROBE)).isEqualTo(Bytes.hex("0000803F 00 00"));
        assertThat(strobed.produce(Channel.CYCLIC)).isEqualTo(Bytes.hex("E8030000 00 00"));
        assertThat(bench.trySet(5, 2, 14, Bytes.hex("20 04 24 69 30 03")).status())
                .isEqualTo(0x09);
        assertThat(bench.trySet(199, 1, 4, u8(4)).status()).isEqualTo(0x09);
    }

    @Test
    void zeroShiftsGrossAndNetButTareOnlyNet() {
        load(35);
        bench.set(101, 5, 2, u32(0x7A65726F));
        load(43);
        assertThat(unit.net()).isEqualTo(8);

        bench.set(101, 5, 3, u32(0x74617261));

        assertThat(unit.gross()).isEqualTo(8);
        assertThat(unit.net()).isZero();
    }

    @Test
    void aControlBitActsOnItsEdgeUnlessItIsMasked() {
        load(10);
        bench.poll("02");
        load(15);
        bench.poll("02");
        assertThat(unit.net()).isEqualTo(5);

        bench.set(101, 4, 2, u8(0xFD));
        bench.poll("00");
        bench.poll("02");

        assertThat(unit.net()).isEqualTo(5);
    }

    @Test
    void theBitThatTaresInAssembly100ZeroesIn101() {
        load(10);
        bench.set(199, 1, 1, u8(1));

        bench.poll("02");

        assertThat(unit.gross()).isZero();
    }

    @Test
    void clearingAPeakBeatsHoldingIt() {
        load(20);
        bench.poll("40");
        load(30, 10);
        assertThat(bench.real(104, 2, 1)).isEqualTo(20);
        bench.poll("50");
        assertThat(bench.real(104, 2, 1)).isEqualTo(10);

        bench.poll("44");
        load(7);

        assertThat(bench.real(104, 2, 1)).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource({"2, 49.999 50 45 44.999 49", "3, 50 49.999 54.999 55 51"})
    void aLimitSwitchHoldsThroughItsHysteresis(int mode, String loads) {
        bench.set(106, 2, 5, u32(50_000));
        bench.set(106, 2, 8, r32(5));
        bench.set(106, 2, 2, u8(mode));

        List<Integer> states = new ArrayList<>();
        for (String load : loads.split(" ", -1)) {
            load(Double.parseDouble(load));
            states.add(bench.inputs().get(4));
        }

        assertThat(states).containsExactly(0, 0x20, 0x20, 0, 0);
        assertThat(bench.trySet(106, 2, 8, r32(-1)).status()).isEqualTo(0x09);
    }

    @Test
    void aLimitOnThePeakStaysOnAndDrivesOutput2() {
        bench.set(106, 1, 1, u32(0x20020120));
        bench.set(106, 1, 7, r32(50));
        bench.set(106, 1, 2, u8(2));
        load(55, 0);
        assertThat(unit.digitalOutput2()).isTrue();

        bench.set(104, 4, 3, u8(1));
        assertThat(bench.number(104, 4, 3)).isEqualTo(1);
        bench.pass(0.01);

        assertThat(bench.number(104, 4, 3)).isZero();
        assertThat(unit.digitalOutput2()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"OVER_RANGE, 3, 3", "UNDER_RANGE, 5, 5", "SENSOR_BREAK, 1, 0x3F0001"})
    void aFaultMakesTheValueInvalidUntilItEnds(Fault fault, int status1, long status2) {
        unit.inject(fault);
        assertThat(bench.inputs().get(4)).isEqualTo(status1);
        assertThat(bench.number(101, 3, 2)).isEqualTo(status2);
        assertThat(bench.trySet(101, 5, 2, u32(0x7A65726F)).status()).isEqualTo(0x10);

        unit.inject(Fault.NONE);

        assertThat(bench.inputs().get(4)).isZero();
    }

    @Test
    void aValueBeyondTheMonitoredRangeIsStillValid() {
        bench.set(106, 12, 2, r32(50));
        load(51);

        assertThat(bench.inputs().get(4)).isEqualTo(2);
        assertThat(bench.number(101, 3, 2)).isEqualTo(8);
        assertThat(bench.number(106, 11, 1)).isEqualTo(0x80000000L);
    }

    @Test
    void eachFormOfScalingFollowsTheOther() {
        bench.set(102, 3, 1, r32(0.5f));
        assertThat(bench.real(102, 6, 3)).isEqualTo(2.5f);
        load(75);
        bench.set(102, 4, 2, u32(0x32746573));
        bench.set(102, 5, 4, u32(4000));

        assertThat(bench.real(102, 3, 3)).isEqualTo(1);
        assertThat(unit.gross()).isEqualTo(4);

        bench.set(102, 3, 3, r32(0));
        assertThat(bench.number(101, 3, 2)).isEqualTo(0x21);
    }

    @Test
    void theDecimalPointRescalesEveryIntegerAsFarAsTheyFit() {
        load(12.34);
        bench.set(102, 7, 1, u8(1));

        assertThat(bench.number(101, 1, 1)).isEqualTo(123);
        assertThat(bench.number(102, 2, 4)).isEqualTo(1000);
        assertThat(bench.trySet(102, 7, 1, u8(8)).status()).isEqualTo(0x09);
    }

    @Test
    void aFilterFrequencyIsRoundedUpAndSlowsTheValue() {
        assertThat(bench.trySet(102, 7, 4, r32(101)).status()).isEqualTo(0x09);
        bench.set(102, 7, 4, r32(0.06f));
        assertThat(bench.number(102, 7, 5)).isEqualTo(111);

        load(100);
        bench.pass(1);

        assertThat(unit.gross()).isBetween(46.0, 47.0);
    }

    @Test
    void theInputZeroesAsFromTheFactory() {
        load(10);

        unit.setDigitalInput(true);

        assertThat(bench.inputs()).isEqualTo(Bytes.hex("00000000 00 01"));
    }
}
