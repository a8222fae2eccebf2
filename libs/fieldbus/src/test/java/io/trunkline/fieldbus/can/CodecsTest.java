package io.trunkline.fieldbus.can;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodecsTest {
    private static final List<CanFrame> TWO = List.of(CanFrame.parse("42D#"), CanFrame.parse("005#1AC4FF00"));

    private static CanMessage frame(String text) {
        return new CanMessage.Frame(CanFrame.parse(text));
    }

    private static List<CanMessage> fed(CanCodec codec, byte[] bytes, int chunk) {
        List<CanMessage> messages = new ArrayList<>();
        for (int at = 0; at < bytes.length; at += chunk) {
            codec.feed(Arrays.copyOfRange(bytes, at, at + chunk), Math.min(chunk, bytes.length - at), messages::add);
        }
        return messages;
    }

    private static void inEveryChunkSize(Supplier<CanCodec> codec, String text, CanMessage... expected) {
        for (int chunk = 1; chunk <= text.length(); chunk++) {
            assertThat(fed(codec.get(), text.getBytes(UTF_8), chunk)).containsExactly(expected);
        }
    }

    @Test
    void slcanIsReadInEveryChunkSizeWithAndWithoutTimestamps() {
        inEveryChunkSize(
                SlcanCodec::new,
                "\rt42D100\rz\r\7t3c561ac4ffff0500EA5F\r\nt42D0\nt42D01234\rT0000042D100\rr42D0\rS6\rF40\rF08\re1a\rsb256256\r",
                new CanMessage.Accepted(),
                frame("42D#00"),
                new CanMessage.Accepted(),
                new CanMessage.Refused("BEL"),
                frame("3C5#1AC4FFFF0500"),
                frame("42D#"),
                frame("42D#"),
                new CanMessage.Foreign("an extended frame"),
                new CanMessage.Foreign("a remote or CAN FD frame"),
                new CanMessage.Status(false),
                new CanMessage.Status(true),
                new CanMessage.ErrorFrame(),
                new CanMessage.BusOff());
    }

    @Test
    void socketcandIsReadInEveryChunkSize() {
        inEveryChunkSize(
                SocketcandCodec::new,
                "< hi >< ok >< frame 3C5 23.424242 1AC4FFFF0500 >\n< frame 42D 23.5  >< frame 5 1.0 01 02 >< echo >"
                        + "< frame 0000042D 1.0 00 >< error 004 23.424242 >< error 040 1.0 >< error unknown command >",
                new CanMessage.Greeting(),
                new CanMessage.Accepted(),
                frame("3C5#1AC4FFFF0500"),
                frame("42D#"),
                frame("005#0102"),
                new CanMessage.Foreign("an extended frame"),
                new CanMessage.ErrorFrame(),
                new CanMessage.BusOff(),
                new CanMessage.Refused("unknown command"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t",
                "t42D",
                "t42D1",
                "t42D10",
                "t42D1000",
                "t42D1GG",
                "t8001AA",
                "t42D9000000000000000000",
                "C4FF"
            })
    void aDamagedSlcanLineIsNoFrameAndSparesTheNext(String line) {
        List<CanMessage> messages = fed(new SlcanCodec(), (line + "\rt42D100\r").getBytes(UTF_8), 5);

        assertThat(messages).hasSize(2).endsWith(frame("42D#00")).first().isInstanceOf(CanMessage.Unreadable.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "< frame 3C5 1.0 1A",
                "C4 >",
                "< frame 3C5 1AC4 >",
                "< frame 3C5 1.0 1AC >",
                "< frame 800 1.0 >",
                "<>"
            })
    void aDamagedSocketcandMessageIsNoFrameAndSparesTheNext(String text) {
        List<CanMessage> messages = fed(new SocketcandCodec(), (text + "< frame 42D 1.0 00 >").getBytes(UTF_8), 5);

        assertThat(messages).hasSize(2).endsWith(frame("42D#00")).first().isInstanceOf(CanMessage.Unreadable.class);
    }

    @Test
    void framesAreWrittenAsEachProtocolWantsThem() {
        assertThat(new SlcanCodec().encode(TWO)).asString(UTF_8).isEqualTo("t42D0\rt00541AC4FF00\r");
        assertThat(new SocketcandCodec().encode(TWO))
                .asString(UTF_8)
                .isEqualTo("< send 42D 0 >< send 005 4 1A C4 FF 00 >");
    }

    @Property(seed = "3", tries = 500)
    void noNoiseCostsTheFrameAfterIt(
            @ForAll @StringLength(max = 300) @Chars({'t', 'T', 'F', '0', '8', 'A', ' ', '<', '>', '.', '\7', '\r', 'é'})
                    String noise,
            @ForAll @IntRange(min = 1, max = 40) int chunk) {
        assertThat(fed(new SlcanCodec(), (noise + "\rt42D100\r").getBytes(UTF_8), chunk))
                .endsWith(frame("42D#00"));
        assertThat(fed(new SocketcandCodec(), (noise + "< frame 42D 1.0 00 >").getBytes(UTF_8), chunk))
                .endsWith(frame("42D#00"));
    }

    @Test
    void aKernelFrameHasItsLengthAtByte4AndItsDataAtByte8() {
        ByteBuffer buffer = ByteBuffer.allocate(KernelFrame.SIZE).order(ByteOrder.LITTLE_ENDIAN);

        KernelFrame.write(CanFrame.parse("42D#1AC4"), buffer);

        assertThat(Bytes.copyOf(buffer.array())).isEqualTo(Bytes.hex("2D040000 02000000 1AC4000000000000"));
        assertThat(KernelFrame.read(buffer)).isEqualTo(frame("42D#1AC4"));
        assertThat(KernelFrame.read(buffer.putInt(0, 0x8000_042D))).isInstanceOf(CanMessage.Foreign.class);
        assertThat(KernelFrame.read(buffer.putInt(0, 0x2000_0004))).isEqualTo(new CanMessage.ErrorFrame());
        assertThat(KernelFrame.read(buffer.putInt(0, 0x2000_0040))).isEqualTo(new CanMessage.BusOff());
    }
}
