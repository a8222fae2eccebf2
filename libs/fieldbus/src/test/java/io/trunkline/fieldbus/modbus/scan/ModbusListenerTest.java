package io.trunkline.fieldbus.modbus.scan;

import static io.trunkline.fieldbus.modbus.Bench.frame;
import static io.trunkline.fieldbus.modbus.Bench.hex;
import static io.trunkline.fieldbus.modbus.scan.Notes.holding;
import static io.trunkline.fieldbus.modbus.scan.Notes.slave;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.modbus.Bench;
import io.trunkline.fieldbus.modbus.Values;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.BeforeTry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModbusListenerTest {
    private Bench bench;
    private Notes notes;
    private ModbusListener listener;

    @BeforeEach
    @BeforeTry
    void tapTheLine() {
        bench = new Bench();
        notes = new Notes();
        List<Slave> slaves = List.of(slave(1, holding(1, 1), holding(10, 1)));
        listener = new ModbusListener(Bench.LINE, slaves, Duration.ofSeconds(60), notes, bench.health);
    }

    @Property(seed = "6", tries = 200)
    void itJoinsInMidStreamHoweverTheBytesAreCut(
            @ForAll @IntRange(max = 40) int missed, @ForAll @IntRange(min = 1, max = 64) int pieceSize) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int round = 0; round < 3; round++) {
            line.writeBytes(frame("02 10 0000 0001 02 0103"));
            line.writeBytes(frame("02 10 0000 0001"));
            line.writeBytes(frame("01 06 0001 0003"));
            line.writeBytes(frame("01 06 0001 0003"));
            line.writeBytes(frame("01 03 0000 0002"));
            line.writeBytes(frame("01 03 04 0000 000" + round));
            line.writeBytes(hex("00"));
        }
        byte[] bytes = line.toByteArray();
        for (int at = missed; at < bytes.length; at += pieceSize) {
            bench.arrive(1, Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + pieceSize)));
        }
        bench.run(listener, 500);

        assertThat(notes.of(1))
                .extracting(Scan::values)
                .endsWith(Map.of(holding(1, 1), Values.of(1)), Map.of(holding(1, 1), Values.of(2)));
        assertThat(bench.sent).isEmpty();
    }

    @Test
    void aReplyThatMayBelongToAnEarlierRequestIsNotUsed() {
        bench.arrive(0, frame("01 03 0001 0001"));
        bench.arrive(200, frame("01 03 000A 0001"));
        bench.arrive(210, frame("01 03 02 0666"));
        bench.run(listener, 500);

        assertThat(notes.of(1)).isEmpty();
    }

    @Test
    void aReplyToADamagedRequestIsNotGivenToTheOneBefore() {
        bench.arrive(0, frame("01 03 0001 0001"));
        bench.arrive(200, hex("01 03 000A 0001 0000"));
        bench.arrive(210, frame("01 03 02 0666"));
        bench.run(listener, 500);

        assertThat(notes.of(1)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void troubleIsCountedByStationWhetherItHasATwinOrNot(int unit) {
        byte[] read = frame("0" + unit + " 03 0001 0001");
        List.of(read, frame("0" + unit + " 83 02"), read, hex("0" + unit + " 03 02 0007 0000"), read, read, read)
                .forEach(bytes -> bench.arrive(1, bytes));

        bench.run(listener, 500);

        assertThat(Stream.of(
                        Count.REQUESTS,
                        Count.REPLIES,
                        Count.EXCEPTIONS,
                        Count.BAD_FRAMES,
                        Count.TIMEOUTS,
                        Count.RETRIES,
                        Count.DROP_OUTS))
                .extracting(count -> bench.health.of(unit, count))
                .containsExactly(5L, 1L, 1L, 1L, 2L, 3L, 1L);
        assertThat(bench.health.liveList(0, 1)).isEmpty();
    }

    @Test
    void neitherABroadcastNorAGatewaysExcuseMakesAStationLive() {
        Stream.of("00 06 0001 0003", "08 03 0001 0001", "08 83 0B", "07 03 0001 0001", "07 03 02 0001")
                .forEach(text -> bench.arrive(1, frame(text)));

        bench.run(listener, 500);

        assertThat(bench.health.liveList(0, 1)).containsExactly(7);
        assertThat(bench.health.total(Count.TIMEOUTS)).isZero();
    }

    @Test
    void aSlaveThatDoesNotAnswerTheOtherMasterIsLost() {
        IntStream.range(0, 5).forEach(i -> bench.arrive(i * 500L, frame("01 03 0001 0001")));
        bench.run(listener, 70_000);

        assertThat(notes.remarks)
                .containsExactly(
                        "1 lost: it does not answer the other master",
                        "1 unheard: the other master has not asked it for 60s");
    }

    @Test
    void whatTheOtherMasterStopsReadingGoesOutOfDate() {
        for (int second = 0; second < 70; second++) {
            bench.arrive(second * 1000L, frame(second == 0 ? "01 03 000A 0001" : "01 03 0001 0001"));
            bench.arrive(second * 1000L + 20, frame("01 03 02 0007"));
        }
        bench.run(listener, 70_000);

        assertThat(notes.remarks).containsExactly("1 outdated: [holding 10]");
    }
}
