package io.trunkline.fieldbus.modbus.rtu;

import static io.trunkline.fieldbus.modbus.Bench.addressesAsValues;
import static io.trunkline.fieldbus.modbus.Bench.frame;
import static io.trunkline.fieldbus.modbus.Bench.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.modbus.Bench;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.Values;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.BeforeTry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RtuTransportTest {
    private static final Request READ_10 = new Request.Read(Table.HOLDING, 10, 2);
    private static final Request READ_20 = new Request.Read(Table.HOLDING, 20, 2);
    private static final Request WRITE = new Request.WriteOne(Table.HOLDING, 10, 7);
    private static final Outcome DATA_10 = new Outcome.Data(Values.of(10, 11));
    private static final Outcome DATA_20 = new Outcome.Data(Values.of(20, 21));

    private Bench bench;
    private RtuTransport transport;

    @BeforeEach
    @BeforeTry
    void openTheLine() {
        bench = new Bench();
        transport = new RtuTransport(Bench.LINE, Duration.ZERO, bench.health);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 8})
    void aFrameInPieces16MsApartIsReadWhole(int pieceSize) {
        bench.farEnd = request -> {
            byte[] reply = addressesAsValues(request);
            for (int at = 0; at < reply.length; at += pieceSize) {
                bench.arrive(
                        16L * at / pieceSize, Arrays.copyOfRange(reply, at, Math.min(reply.length, at + pieceSize)));
            }
        };

        assertThat(bench.ask(transport, 5, READ_10)).isEqualTo(DATA_10);
        assertThat(bench.health.total(Count.STRAY_BYTES)).isZero();
    }

    @Test
    void strayBytesAroundAReplyAreSkippedAndCounted() {
        bench.farEnd = request -> {
            bench.arrive(5, hex("00 FF"));
            bench.arrive(6, addressesAsValues(request));
            bench.arrive(6, hex("00"));
        };

        assertThat(bench.ask(transport, 3, READ_10)).isEqualTo(DATA_10);
        assertThat(bench.ask(transport, 3, READ_20)).isEqualTo(DATA_20);
        bench.run(transport, 200);

        assertThat(bench.health.total(Count.STRAY_BYTES)).isEqualTo(6);
    }

    @Test
    void anEchoIsDroppedAlsoForFunction6() {
        bench.farEnd = request -> {
            bench.arrive(1, request.frame());
            bench.arrive(20, request.frame()[1] == 6 ? request.frame() : addressesAsValues(request));
        };

        assertThat(bench.ask(transport, 5, WRITE)).isEqualTo(new Outcome.Written());
        assertThat(bench.ask(transport, 5, READ_10)).isEqualTo(DATA_10);
        assertThat(bench.health.total(Count.ECHOES)).isEqualTo(3);
        assertThat(bench.health.total(Count.LATE_REPLIES)).isZero();
    }

    @Test
    void theEchoOfAWriteToADeadSlaveIsNotItsConfirmation() {
        bench.farEnd = request -> bench.arrive(1, request.frame());

        assertThat(bench.ask(transport, 5, WRITE)).isInstanceOf(Outcome.Withheld.class);
        assertThat(bench.ask(transport, 6, WRITE)).isEqualTo(new Outcome.Silence());
    }

    @Test
    void withoutAnEchoTheFirstCopyOfAWriteIsItsConfirmation() {
        bench.farEnd =
                request -> bench.arrive(5, request.frame()[1] == 6 ? request.frame() : addressesAsValues(request));

        assertThat(bench.ask(transport, 5, WRITE)).isEqualTo(new Outcome.Written());
        assertThat(bench.sent).extracting(sent -> (int) sent.frame()[1]).containsExactly(3, 6);
    }

    @Test
    void anEchoThatStartsWithAValidReplyIsStillAnEcho() {
        // For one address in 256 from 0x0200 on, the request's first seven bytes are a reply with a good CRC.
        int address = IntStream.range(0x200, 0x300)
                .filter(a -> RtuFrame.isIntact(frame("04 03 %04X 0001".formatted(a)), 0, 7))
                .findFirst()
                .orElseThrow();
        bench.farEnd = request -> {
            bench.arrive(1, Arrays.copyOf(request.frame(), 7));
            bench.arrive(2, Arrays.copyOfRange(request.frame(), 7, 8));
            bench.arrive(20, addressesAsValues(request));
        };

        assertThat(bench.ask(transport, 4, new Request.Read(Table.HOLDING, address, 1)))
                .isEqualTo(new Outcome.Data(Values.of(address)));
    }

    @Test
    void aDamagedReplyIsNoData() {
        bench.farEnd = request -> {
            byte[] reply = addressesAsValues(request);
            reply[4] ^= 1;
            bench.arrive(5, reply);
        };

        assertThat(bench.ask(transport, 5, READ_10)).isEqualTo(new Outcome.Garbled());
        assertThat(bench.health.of(5, Count.BAD_FRAMES)).isOne();
    }

    @Property(seed = "2", tries = 300)
    void aLateReplyIsNeverTheAnswerToTheNextRequest(
            @ForAll @IntRange(min = 115, max = 4000) int lateBy, @ForAll boolean ignoresRequestsMeanwhile) {
        long[] busyUntil = {0};
        bench.farEnd = request -> {
            long backlog = Math.max(0, busyUntil[0] - bench.now()) / Bench.MS;
            if (backlog == 0 || !ignoresRequestsMeanwhile) {
                long delay = bench.sent.size() == 1 ? lateBy : backlog + 10;
                busyUntil[0] = bench.now() + delay * Bench.MS;
                bench.arrive(delay, addressesAsValues(request));
            }
        };
        assertThat(bench.ask(transport, 5, READ_10)).isEqualTo(new Outcome.Silence());

        Outcome outcome = null;
        for (int address = 20; address < 50; address++) {
            outcome = bench.ask(transport, 5, new Request.Read(Table.HOLDING, address, 2));
            assertThat(outcome).isIn(new Outcome.Silence(), new Outcome.Data(Values.of(address, address + 1)));
        }
        assertThat(outcome).isInstanceOf(Outcome.Data.class);
    }

    @Property(seed = "3", tries = 300)
    void aSlaveThatIsAlwaysTooSlowGivesNoDataAtAll(@ForAll @IntRange(min = 115, max = 600) int delay) {
        bench.farEnd = request -> bench.arrive(delay, addressesAsValues(request));

        for (int address = 20; address < 40; address++) {
            assertThat(bench.ask(transport, 5, new Request.Read(Table.HOLDING, address, 2)))
                    .isEqualTo(new Outcome.Silence());
        }
    }

    @Test
    void oneSlavesLateReplyDoesNotDisturbTheNextSlave() {
        bench.farEnd = request -> bench.arrive(request.unit() == 5 ? 120 : 30, addressesAsValues(request));

        assertThat(bench.ask(transport, 5, READ_10)).isEqualTo(new Outcome.Silence());
        assertThat(bench.ask(transport, 6, READ_20)).isEqualTo(DATA_20);
        assertThat(bench.health.of(5, Count.LATE_REPLIES)).isOne();
    }

    @Test
    void lateRepliesWithAStrayZeroAreNotAnotherMastersRequests() {
        bench.farEnd = request -> bench.arrive(130, Arrays.copyOf(addressesAsValues(request), 8));

        for (int i = 0; i < 5; i++) {
            bench.ask(transport, 5, new Request.Read(Table.HOLDING, 1, 1));
        }

        assertThat(transport.state()).isEqualTo(LineWatch.State.CLEAR);
    }

    @Test
    void aLineThatIsNeverQuietIsNotSpokenOn() {
        bench.run(transport, 1);
        IntStream.range(0, 2000).forEach(ms -> bench.arrive(ms, hex("55")));
        bench.run(transport, 5);

        assertThat(bench.ask(transport, 5, READ_10)).isEqualTo(new Outcome.Withheld("the line is never quiet"));
        assertThat(bench.sent).isEmpty();
    }

    @Property(seed = "4", tries = 500)
    void aReplyIsFoundBehindAnyNoiseInAnyPieces(
            @ForAll @Size(max = 20) byte[] noise,
            @ForAll boolean echo,
            @ForAll @IntRange(min = 1, max = 255) int unit,
            @ForAll @IntRange(min = 0, max = 0x0800) int address,
            @ForAll @IntRange(min = 1, max = 127) int count,
            @ForAll Random random) {
        bench.farEnd = request -> {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            line.writeBytes(echo ? request.frame() : new byte[0]);
            line.writeBytes(noise);
            line.writeBytes(addressesAsValues(request));
            ByteBuffer rest = ByteBuffer.wrap(line.toByteArray());
            while (rest.hasRemaining()) {
                byte[] piece = new byte[1 + random.nextInt(rest.remaining())];
                rest.get(piece);
                bench.arrive(3, piece);
            }
        };

        assertThat(bench.ask(transport, unit, new Request.Read(Table.HOLDING, address, count)))
                .isEqualTo(new Outcome.Data(
                        Values.of(IntStream.range(address, address + count).toArray())));
    }
}
