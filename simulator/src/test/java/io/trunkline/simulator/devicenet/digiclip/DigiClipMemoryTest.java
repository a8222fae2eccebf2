package io.trunkline.simulator.devicenet.digiclip;

import static io.trunkline.simulator.devicenet.directory.Workbench.r32;
import static io.trunkline.simulator.devicenet.directory.Workbench.u32;
import static io.trunkline.simulator.devicenet.directory.Workbench.u8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.directory.Workbench;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DigiClipMemoryTest {
    private static final Bytes SAVE = u32(0x65766173);
    private static final Bytes LOAD = u32(0x64616F6C);
    private static final Bytes UNLOCK = u32(0x6B636C75);

    private final DigiClip unit = DigiClip.of(Map.of(), 1);
    private final Workbench bench = new Workbench(unit);

    @Test
    void aRestartKeepsOnlyWhatWasSaved() {
        bench.set(107, 1, 1, u8(7));
        bench.set(199, 1, 2, u8(4));
        bench.set(100, 2, 3, SAVE);
        bench.set(107, 1, 1, u8(8));

        bench.set(107, 2, 1, u32(0x746F6F62));
        assertThat(unit.takeRestartWish()).isTrue();
        assertThat(unit.takeRestartWish()).isFalse();
        unit.powerUp();

        assertThat(bench.number(107, 1, 1)).isEqualTo(7);
        assertThat(bench.number(199, 1, 2)).isZero();
        assertThat(unit.eepromWrites()).isEqualTo(1);
    }

    @Test
    void theUnsavedFlagComparesTheApplicationSetAlone() {
        bench.set(199, 1, 2, u8(4));
        assertThat(bench.number(101, 3, 4)).isZero();
        bench.set(102, 7, 5, u8(115));
        bench.set(100, 2, 2, SAVE);
        assertThat(bench.number(101, 3, 4)).isEqualTo(1);

        bench.set(102, 7, 5, u8(120));

        assertThat(bench.number(101, 3, 4)).isZero();
    }

    @Test
    void restoringListsTheSetsInAnotherOrderThanSaving() {
        bench.set(199, 1, 2, u8(4));
        assertThat(bench.trySet(100, 2, 5, SAVE).status()).isEqualTo(0x09);

        bench.set(100, 2, 5, LOAD);
        assertThat(bench.real(102, 3, 4)).isEqualTo(1);
        assertThat(bench.number(199, 1, 2)).isEqualTo(4);

        bench.set(100, 2, 6, LOAD);
        assertThat(bench.number(199, 1, 2)).isZero();
    }

    @Test
    void aUnitIsALabelOfExactlyTwelveCharacters() {
        unit.setLoad(5);
        bench.set(102, 7, 3, u32(0x00E80001));

        assertThat(bench.get(102, 7, 2).data().toArray()).asString(UTF_8).isEqualTo("lbf-in      ");
        assertThat(unit.gross()).isEqualTo(5);
        assertThat(bench.trySet(102, 7, 2, Bytes.of('N')).status()).isEqualTo(0x13);
    }

    @Test
    void tedsScalesToAUnitOfForceAndToNoOther() {
        unit.setLoad(5);
        bench.set(103, 1, 2, u32(0x00560000));
        assertThat(bench.trySet(103, 1, 3, u32(0x73646574)).status()).isEqualTo(0x10);

        bench.set(103, 1, 2, u32(0));
        bench.set(101, 4, 3, u8(0x80));

        assertThat(unit.gross()).isEqualTo(5000);
    }

    @Test
    void anotherSensorReadsWrongUnlessTedsIsAlwaysUsed() {
        unit.setLoad(50);
        unit.inject(Fault.SENSOR_SWAP);
        assertThat(unit.gross()).isEqualTo(51);
        assertThat(bench.number(103, 1, 10)).isZero();

        bench.set(103, 1, 9, u8(1));
        unit.inject(Fault.SENSOR_SWAP);

        assertThat(unit.gross()).isEqualTo(50);
        assertThat(bench.trySet(102, 3, 4, r32(10)).status()).isEqualTo(0x10);
    }

    @Test
    void theMemoriesGoWithTheSensor() {
        ForceSensor first = unit.sensor();
        bench.set(103, 2, 14, u32(5));

        unit.inject(Fault.SENSOR_SWAP);
        assertThat(unit.fault()).isEqualTo(Fault.NONE);
        assertThat(bench.get(103, 1, 8).data()).isNotEqualTo(first.tedsId());
        assertThat(bench.number(103, 2, 14)).isEqualTo(14_005);

        unit.plug(first);
        assertThat(bench.number(103, 2, 14)).isEqualTo(5);
    }

    @Test
    void onlyTheFirstReadAfterPowerUpOrABreakIsSlow() {
        assertThat(bench.get(103, 2, 1).delay()).hasMillis(200);
        bench.pass(0.2);
        assertThat(bench.get(103, 3, 1).delay()).isZero();
        assertThat(unit.isFrozen()).isFalse();
        unit.powerUp();
        assertThat(bench.get(103, 2, 1).delay()).hasMillis(200);
        bench.pass(0.2);

        unit.inject(Fault.SENSOR_BREAK);
        assertThat(bench.get(103, 2, 1)).isEqualTo(Reply.error(0x02).after(Duration.ofSeconds(3)));
        bench.pass(3);
        unit.inject(Fault.NONE);

        assertThat(bench.get(103, 2, 1).delay()).hasMillis(200);
    }

    @Test
    void aWriteTakesASecondInWhichAPeakIsMissed() {
        unit.setLoad(10);
        assertThat(bench.trySet(103, 2, 1, u32(1)).delay()).hasSeconds(1);
        unit.setLoad(90);
        bench.pass(0.9);
        assertThat(bench.inputs()).isEqualTo(Bytes.hex("10270000 00 00"));

        unit.setLoad(20);
        bench.pass(0.2);

        assertThat(bench.real(104, 2, 1)).isEqualTo(20);
    }

    @Test
    void anUnlockLastsForOneWrite() {
        assertThat(bench.trySet(103, 4, 1, SAVE).status()).isEqualTo(0x09);
        assertThat(bench.trySet(103, 3, 2, u32(6)).status()).isEqualTo(0x0F);
        bench.set(103, 4, 1, UNLOCK);
        bench.set(103, 3, 2, u32(7));

        assertThat(bench.trySet(103, 3, 2, u32(8)).status()).isEqualTo(0x0F);
        assertThat(unit.sensor().memory(2)).isEqualTo(7);
        assertThat(unit.sensor().writes()).isEqualTo(1);
    }

    @Test
    void anIncrementSaturatesWithoutAnError() {
        unit.sensor().setMemory(3, 0xFFFFFFF0L);

        bench.set(103, 2, 3, u32(100));

        assertThat(bench.number(103, 2, 3)).isEqualTo(0xFFFFFFFFL);
    }

    @Test
    void allMemoriesShareOneBudgetOfWrites() {
        unit.sensor().setWrites(49_999);
        bench.set(103, 2, 1, u32(1));

        assertThat(bench.trySet(103, 2, 2, u32(1)).status()).isEqualTo(0x19);
        assertThat(unit.sensor().memory(2)).isZero();
    }
}
