package io.trunkline.simulator.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.modbus.rtu.RtuFrame;
import io.trunkline.simulator.Fault;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogoscreenTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final long MS = 1_000_000;

    private final Logoscreen recorder = new Logoscreen("1", false);
    private RtuLine line = new RtuLine(Map.of(1, recorder, 10, recorder, 20, recorder), LineSettings.of(9600), true);
    private long now;

    private static String framed(String text) {
        byte[] bytes = HEX.parseHex(text);
        return HEX.formatHex(RtuFrame.wrap(bytes[0], Arrays.copyOfRange(bytes, 1, bytes.length)));
    }

    private String ask(String request) {
        return ask(request, 2000);
    }

    private String ask(String request, long waitMillis) {
        StringBuilder replies = new StringBuilder();
        line.onBytes(HEX.parseHex(request), request.length() / 2, now);
        for (long end = now + waitMillis * MS; now < end; now += MS) {
            line.poll(now, bytes -> replies.append(HEX.formatHex(bytes)));
        }
        return replies.toString();
    }

    @Test
    void itAnswersTheManualsWorkedFrames() {
        recorder.setCounter(2, 12_345);
        recorder.setOutput(1, true);
        IntStream.rangeClosed(1, 4).forEach(input -> recorder.setLogicInput(input, true));
        // The manual cuts its floats where Java would round them.
        recorder.setInput(1, Float.intBitsToFloat(0x43481999));
        recorder.setInput(2, Float.intBitsToFloat(0x43484CCC));
        recorder.setInput(3, 300.3f);

        assertThat(ask("140300570002771E")).isEqualTo("140304E4004640BB92");
        assertThat(ask("140300310001D700")).isEqualTo("14030200017447");
        assertThat(ask("0A0102F80004BCFB")).isEqualTo("0A01010F13A8");
        assertThat(ask("140300350006D703")).isEqualTo("14030C199943484CCC4348266643965047");
        assertThat(ask("010300000001840A")).isEqualTo("010302000CB841");
        assertThat(ask("0103000200052409")).isEqualTo("01030A4C2D53435245454E0000A587");
        assertThat(ask("0109000000011C0B")).isEqualTo("0189018650");

        recorder.setInput(1, 550);
        assertThat(ask("010300350002D405")).isEqualTo("0103048000440920F5");

        recorder.inject(Fault.UNDER_RANGE);
        assertThat(ask("010300350002D405")).isEqualTo("010304500048439CC2");
    }

    @Test
    void theOpenCollectorIsBit0x315() {
        recorder.setOutput(6, true);

        assertThat(ask(framed("010203150001"))).isEqualTo(framed("01020101"));
    }

    @Test
    void itIsSilentWhereTheManualSaysSo() {
        assertThat(ask("010300000001840B")).as("a wrong CRC").isEmpty();
        assertThat(ask(framed("020300000001"))).as("another address").isEmpty();
        assertThat(ask(framed("010300000000"))).as("a count of 0").isEmpty();
        assertThat(ask(framed("01030000"))).as("an incomplete order").isEmpty();

        recorder.inject(Fault.SILENT);
        assertThat(ask("010300000001840A")).as("the Setup port").isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "010300000080, 018301",
        "01030000007F, 018302",
        "010100000101, 018101",
        "010600310001, 018601",
        "010300590001, 018302",
        "010300280002, 018302",
        "010400310002, 018402"
    })
    void itRefusesWhatIsPastItsLimits(String request, String exception) {
        assertThat(ask(framed(request))).isEqualTo(framed(exception));
    }

    @Test
    void itIgnoresRequestsWhileItWaitsToAnswer() {
        recorder.replyAfter(Duration.ofMillis(500));

        assertThat(ask("010300000001840A", 100)).isEmpty();
        assertThat(ask("0103000200052409")).isEqualTo("010302000CB841");
    }

    @Test
    void aPacedReplyTakesItsTimeOnTheWire() {
        // 15 characters and a gap of 3.5 at 9600 baud are 19.3 ms, and the recorder takes 5.
        assertThat(ask("010300000001840A", 25)).isEmpty();
        assertThat(ask("", 1)).isEqualTo("010302000CB841");
    }

    @Test
    void underJBusEveryAddressIsOneHigher() {
        line = new RtuLine(Map.of(1, new Logoscreen("1", true)), LineSettings.of(9600), false);

        assertThat(ask(framed("010300010001"))).isEqualTo("010302000CB841");
        assertThat(ask("010300000001840A")).isEqualTo(framed("018302"));
    }

    @ParameterizedTest
    @CsvSource({
        "STRAY_BYTES, 00010302000CB841FF",
        "ECHO, 010300000001840A010302000CB841",
        "CUT_SHORT, 010302",
        "DAMAGED, 010302100CB841",
        "REFUSING, 018302C0F1"
    })
    void faultsChangeWhatIsOnTheWire(Fault fault, String expected) {
        recorder.inject(fault);

        assertThat(ask("010300000001840A")).isEqualTo(expected);
    }
}
