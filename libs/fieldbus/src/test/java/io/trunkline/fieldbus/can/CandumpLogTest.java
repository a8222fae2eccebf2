package io.trunkline.fieldbus.can;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CandumpLogTest {
    private static List<CandumpLog.Line> read(byte[] bytes, int chunk) {
        List<CandumpLog.Line> lines = new ArrayList<>();
        CandumpLog log = new CandumpLog();
        for (int at = 0; at < bytes.length; at += chunk) {
            log.feed(Arrays.copyOfRange(bytes, at, at + chunk), Math.min(chunk, bytes.length - at), lines::add);
        }
        log.end(lines::add);
        return lines;
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void aLogReadsTheSameInEveryEncodingLineEndingAndChunkSize(String encoding) {
        for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
            byte[] bytes = String.join(end, "\uFEFF(17.5) can0 42D#00", "# a note", "", "(17.500001)\tcan0 3c5#1ac4 R")
                    .getBytes(Charset.forName(encoding));
            for (int chunk = 1; chunk <= bytes.length; chunk++) {
                assertThat(read(bytes, chunk))
                        .containsExactly(
                                new CandumpLog.Line(
                                        1, OptionalLong.of(17_500_000), new CanMessage.Frame(CanFrame.parse("42D#00"))),
                                new CandumpLog.Line(
                                        4,
                                        OptionalLong.of(17_500_001),
                                        new CanMessage.Frame(CanFrame.parse("3C5#1AC4"))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (1.0) can0 42D#                           | frame=42D#]
            can0  3C5   [2]  1A C4   '..'             | frame=3C5#1AC4]
            (000.1)  can0  42D   [0]                  | frame=42D#]
            can0  3C5   [3]  1A C4                    | not as long as it says
            (1.0) can0 42D#R                          | a remote frame
            (1.0) can0 42D##100                       | a CAN FD frame
            (1.0) can0 0000042D#00                    | an extended frame
            (1.0) can0 20000004#0004000000000000      | ErrorFrame
            (1.0) can0 20000040#0000000000000000      | BusOff
            (1.0) can0 42D#0                          | two hexadecimal digits
            (1.0) can0 42D#000000000000000000         | up to 8 bytes, not 9
            (1.0) can0 82D#00                         | from 000 to 7FF
            (1.0) can0                                | not a candump line
            """)
    void eachKindOfLineIsToldApart(String line, String meaning) {
        assertThat(read(line.getBytes(UTF_8), 7)).singleElement().asString().contains(meaning);
    }

    @Test
    void theFramesOfASecondInterfaceAreNotMixedIn() {
        assertThat(read("(1.0) can0 3C5#01\n(1.0) can1 3C5#02\n".getBytes(UTF_8), 64)
                        .get(1)
                        .message())
                .isInstanceOf(CanMessage.Unreadable.class)
                .asString()
                .contains("from can1");
    }

    @Property(seed = "4", tries = 500)
    void noBytesCostTheLineAfterThem(@ForAll @Size(max = 600) byte[] noise) {
        byte[] bytes = Bytes.copyOf(noise)
                .plus(Bytes.copyOf("\n42D#00".getBytes(UTF_8)))
                .toArray();

        assertThat(read(bytes, 50))
                .extracting(CandumpLog.Line::message)
                .endsWith(new CanMessage.Frame(CanFrame.parse("42D#00")));
    }
}
