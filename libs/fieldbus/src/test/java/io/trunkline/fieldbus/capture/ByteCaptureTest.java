package io.trunkline.fieldbus.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.modbus.capture.RtuDissector;
import io.trunkline.fieldbus.modbus.rtu.RtuFrame;
import io.trunkline.fieldbus.profibus.Telegram;
import io.trunkline.fieldbus.profibus.capture.DpDissector;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteCaptureTest {
    private static List<ByteCapture.Piece> piecesOf(byte[] file) {
        List<ByteCapture.Piece> pieces = new ArrayList<>();
        new ByteCapture(file).pieces().forEachRemaining(pieces::add);
        return pieces;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32BE", "X-UTF-32LE-BOM"})
    void textIsReadInAnyUsualEncodingAndLineEnding(String charset) {
        byte[] file = "# Kühler 上\r\n01 0a,0xFF\r\r0203\t04 # t=1.5 süß\n".getBytes(Charset.forName(charset));

        assertThat(piecesOf(file))
                .containsExactly(
                        new ByteCapture.Piece(2, OptionalLong.empty(), Bytes.hex("010AFF"), Optional.empty()),
                        new ByteCapture.Piece(4, OptionalLong.of(1_500_000), Bytes.hex("020304"), Optional.empty()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"010300000001840A", "230300000001", "10 20 02 49 6B 16", "E5", "DC0202"})
    void framesAreNotTakenForTextThoughTheyStartLikeAComment(String hex) {
        assertThat(piecesOf(Bytes.hex(hex).toArray()))
                .extracting(ByteCapture.Piece::bytes)
                .containsExactly(Bytes.hex(hex));
    }

    @Property(seed = "3", tries = 200)
    void whatIsWrittenIsReadBack(@ForAll byte[] bytes, @ForAll @IntRange(min = 0) int micros) {
        byte[] file = ByteCapture.lineOf(bytes, bytes.length, micros).getBytes(StandardCharsets.UTF_8);

        assertThat(piecesOf(file))
                .isEqualTo(
                        bytes.length == 0
                                ? List.of()
                                : List.of(new ByteCapture.Piece(
                                        1, OptionalLong.of(micros), Bytes.copyOf(bytes), Optional.empty())));
    }

    @Property(seed = "4", tries = 500)
    void theDissectorsAccountForEveryByteOfOddFramesAndNoise(@ForAll Random random) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int i = 0; i < 40; i++) {
            byte[] data = new byte[1 + random.nextInt(10)];
            Arrays.fill(data, (byte) random.nextInt(4));
            data[0] = (byte) (random.nextInt(25) | (random.nextInt(5) == 0 ? 0x80 : 0));
            Telegram telegram = Telegram.of(
                    random.nextInt(3),
                    random.nextInt(3),
                    random.nextInt(128),
                    54 + random.nextInt(9),
                    54 + random.nextInt(9),
                    Bytes.copyOf(data));
            line.writeBytes(
                    List.of(data, RtuFrame.wrap(random.nextInt(3), data), telegram.encode(), new byte[] {(byte) 0xE5})
                            .get(random.nextInt(4)));
        }
        Tally modbus = new Tally();
        Tally profibus = new Tally();

        RtuDissector.dissect(line.toByteArray(), modbus);
        DpDissector.dissect(line.toByteArray(), profibus);

        assertThat(List.of(modbus.next, profibus.next)).containsOnly(line.size());
    }

    private static final class Tally implements Findings {
        int next;

        @Override
        public void onFrame(int offset, int length, String meaning) {
            assertThat(offset).isEqualTo(next);
            next += length;
        }

        @Override
        public void onDamage(int offset, int length, String what) {
            onFrame(offset, length, what);
        }
    }
}
