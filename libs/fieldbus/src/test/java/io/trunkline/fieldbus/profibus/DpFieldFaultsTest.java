package io.trunkline.fieldbus.profibus;

import static io.trunkline.fieldbus.profibus.DpBench.OFF;
import static io.trunkline.fieldbus.profibus.DpBench.ON;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.modbus.Bench;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class DpFieldFaultsTest {
    private final DpBench bus = new DpBench(1);

    @Test
    void nineSlavesKeepTheirRateBesideADeadOneWhichIsFoundAgain() {
        DpBench ten = new DpBench(10).heating();
        FarSlave dead = ten.far.remove(9);
        ten.near.get(0).inputs.clear();

        ten.run(60_000);

        assertThat(ten.near.get(0).inputs).hasSizeBetween(1198, 1201);
        assertThat(ten.health.of(41, Count.TIMEOUTS)).isBetween(15L, 30L);
        assertThat(ten.health.total(Count.DROP_OUTS)).isEqualTo(1);
        ten.far.add(dead);
        ten.run(10_000);
        assertThat(ten.near.get(9).notes).containsExactly("ended", "SILENT: does not answer", "began 30");
    }

    @Test
    void rule4ARestartedSlaveIsCountedAndParameterisedAnewWithItsOutputsOff() {
        bus.heating();
        bus.far.get(0).restart();

        bus.run(1000);

        assertThat(bus.requestsFor(Service.SLAVE_DIAG).get(0).control()).isEqualTo(0x6D);
        assertThat(bus.requestsFor(Service.SET_PRM)).hasSize(1);
        assertThat(bus.far.get(0).outputs).isEqualTo(OFF);
        assertThat(bus.notes().get(1)).contains("(RS): it has restarted");
    }

    @Test
    void noResourceIsNeverTakenForInputsAndStartsTheSlaveAgain() {
        bus.heating();
        bus.far.get(0).refusal = Telegram.NO_RESOURCE;
        bus.run(60);
        bus.far.get(0).refusal = 0;

        bus.run(1000);

        assertThat(bus.near.get(0).inputs).doesNotContain(Bytes.EMPTY);
        assertThat(bus.notes())
                .containsExactly("ended", "FAULT: answers Data_Exchange with no resource (RR)", "began 30");
    }

    @Test
    void aWrongChecksumIsNamedAndAnsweredWithTheSameBytes() {
        bus.heating();
        bus.delivery = (request, reply) -> {
            reply[reply.length - 2]++;
            bus.promptly(reply);
            bus.near.get(0).output = Bytes.of(1);
            bus.delivery = (next, intact) -> bus.promptly(intact);
        };

        bus.run(200);

        assertThat(bus.requests.get(1)).isEqualTo(bus.requests.get(0));
        assertThat(bus.health.of(32, Count.BAD_FRAMES)).isEqualTo(1);
        assertThat(bus.master.takeDisturbance().orElseThrow()).contains("wrong checksum", "station 32");
        assertThat(bus.notes()).isEmpty();
    }

    @Test
    void theSecondReplyToARetriedRequestIsNotTakenForTheNext() {
        bus.heating();
        bus.delivery = (request, reply) -> bus.line.arrive(bus.requests.size() == 1 ? 30 : 15, reply);
        assertThat(bus.await(bus.master.exchange(32))).isCompletedWithValue(ON);
        bus.near.get(0).output = Bytes.of(5);

        assertThat(bus.await(bus.master.exchange(32))).isCompletedWithValue(Bytes.of(5));
        assertThat(bus.health.of(32, Count.LATE_REPLIES)).isEqualTo(1);
    }

    @Test
    void aLateAcknowledgementDoesNotConfirmAnotherSlavesOutputs() {
        DpBench two = new DpBench(2);
        two.far.forEach(slave -> slave.configuration = Bytes.hex("20"));
        two.near.forEach(slave -> slave.configuration = Bytes.hex("20"));
        two.heating().far.remove(1);
        two.delivery = (request, reply) -> two.line.arrive(two.requests.size() <= 2 ? 30 : 1, reply);
        CompletableFuture<Bytes> slow = two.master.exchange(32);
        CompletableFuture<Bytes> dead = two.master.exchange(33);

        assertThat(two.await(slow)).isCompleted();
        assertThat(two.await(dead)).isCompletedExceptionally();
        assertThat(two.health.total(Count.STRAY_BYTES)).isEqualTo(1);
    }

    @Test
    void aReplyInPiecesIsReadWhole() {
        bus.heating();
        bus.delivery = (request, reply) -> {
            for (int at = 0; at < reply.length; at += 4) {
                bus.line.arrive(1 + 4L * at, Arrays.copyOfRange(reply, at, Math.min(reply.length, at + 4)));
            }
        };

        bus.run(1000);

        assertThat(bus.health.of(32, Count.RETRIES)).isZero();
        assertThat(bus.requests).hasSize(20);
    }

    @Test
    void echoesAndStrayBytesAreDroppedAndCounted() {
        bus.delivery = (request, reply) -> {
            bus.line.arrive(0, request.encode());
            bus.line.arrive(1, Bench.hex("00" + Bytes.copyOf(reply) + "FF"));
        };

        bus.heating().run(1025);

        long replies = bus.health.total(Count.REPLIES);
        assertThat(bus.health.total(Count.RETRIES)).isZero();
        assertThat(bus.health.total(Count.ECHOES)).isEqualTo(replies);
        assertThat(bus.health.total(Count.STRAY_BYTES)).isBetween(2 * replies - 1, 2 * replies);
    }

    @Test
    void aSlaveThatSearchesForTheBaudRateIsFoundWithinTwoSeconds() {
        bus.delivery = (request, reply) -> {
            if (bus.requests.size() > 9) {
                bus.promptly(reply);
            }
        };

        bus.run(4000);

        assertThat(bus.notes()).endsWith("began 30");
    }
}
