package io.trunkline.devices.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.trunkline.devices.Quality;
import io.trunkline.devices.Reading;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.modbus.Addressing;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Pdu;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.Values;
import io.trunkline.fieldbus.modbus.rtu.RtuFrame;
import io.trunkline.fieldbus.modbus.rtu.RtuTransport;
import io.trunkline.fieldbus.modbus.scan.ModbusMaster;
import io.trunkline.fieldbus.modbus.scan.Scan;
import io.trunkline.fieldbus.modbus.scan.ScanObserver;
import io.trunkline.fieldbus.modbus.tcp.TcpTransport;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked frames of the recorder's manual, through the master and the profile. */
class LogoscreenTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final ModbusDevice RECORDER = ModbusDevice.of(ModbusProfile.builtIn("logoscreen"));

    private static Outcome exchange(String request, String reply) {
        byte[] frame = HEX.parseHex(request);
        RtuTransport transport = new RtuTransport(LineSettings.of(9600), Duration.ZERO, new BusHealth());
        List<String> sent = new ArrayList<>();
        transport.begin(frame[0], readIn(request), Duration.ofSeconds(1), 10_000_000);
        transport.poll(10_000_000, bytes -> sent.add(HEX.formatHex(bytes)));
        assertThat(sent).containsExactly(request);
        for (byte piece : HEX.parseHex(reply)) {
            transport.onBytes(new byte[] {piece}, 1, 20_000_000);
        }
        return transport.takeOutcome().orElseThrow();
    }

    private static Request.Read readIn(String request) {
        return Pdu.decodeRead(HEX.parseHex(request.substring(2, 12))).orElseThrow();
    }

    private static Scan scan(String request, String reply) {
        return scanOf(RECORDER, readIn(request).span(), ((Outcome.Data) exchange(request, reply)).values());
    }

    private static Scan scanOf(ModbusDevice device, Span read, Values values) {
        return new Scan(
                device.asSlave(1, Duration.ZERO).wanted().keySet().stream()
                        .filter(read::contains)
                        .collect(Collectors.toMap(
                                span -> span, span -> values.slice(span.address() - read.address(), span.count()))),
                Map.of());
    }

    private static Map<String, Reading> readingsAt(int address, int... words) {
        return RECORDER.readings(scanOf(RECORDER, new Span(Table.HOLDING, address, words.length), Values.of(words)));
    }

    private static List<String> setIn(Map<String, Reading> readings) {
        return readings.keySet().stream()
                .filter(name -> readings.get(name).equals(Reading.good(true)))
                .toList();
    }

    @Test
    void counter2Is12345() {
        assertThat(RECORDER.readings(scan("140300570002771E", "140304E4004640BB92")))
                .containsOnly(entry("counter_2", Reading.good(12_345f)));
    }

    @Test
    void onlyRelay1IsOn() {
        Map<String, Reading> readings = RECORDER.readings(scan("140300310001D700", "14030200017447"));

        assertThat(readings).hasSize(6);
        assertThat(setIn(readings)).containsExactly("relay_1");
    }

    @Test
    void logicInputs1To4AreClosed() {
        assertThat(exchange("0A0102F80004BCFB", "0A01010F13A8")).isEqualTo(new Outcome.Data(Values.of(1, 1, 1, 1)));
        assertThat(setIn(readingsAt(0x2F8 / 16, 0x0F << (0x2F8 % 16))))
                .containsExactly("logic_input_1", "logic_input_2", "logic_input_3", "logic_input_4");
    }

    @Test
    void inputs1To3ComeLowWordFirst() {
        Map<String, Reading> readings =
                RECORDER.readings(scan("140300350006D703", "14030C199943484CCC4348266643965047"));

        assertThat((float) readings.get("input_1").value()).isCloseTo(200.1f, within(1e-4f));
        assertThat((float) readings.get("input_2").value()).isCloseTo(200.3f, within(1e-4f));
        assertThat((float) readings.get("input_3").value()).isCloseTo(300.3f, within(1e-4f));
    }

    @Test
    void theDeviceGroupIs12() {
        assertThat(RECORDER.identity(scan("010300000001840A", "010302000CB841")))
                .containsOnly(entry("device_group", 12L));
    }

    @Test
    void input1Is550() {
        assertThat(RECORDER.readings(scan("010300350002D405", "0103048000440920F5")))
                .containsOnly(entry("input_1", Reading.good(550f)));
    }

    @Test
    void input1IsUnderRange() {
        assertThat(RECORDER.readings(scan("010300350002D405", "010304500048439CC2")))
                .containsOnly(entry("input_1", Reading.none(Quality.UNDER_RANGE)));
    }

    @Test
    void theNameIsLScreen() {
        assertThat(RECORDER.identity(scan("0103000200052409", "01030A4C2D53435245454E0000A587")))
                .containsOnly(entry("name", "L-SCREEN"));
    }

    @Test
    void theExceptionFrameHasItsCrc() {
        // The master has no function 9 to send. The simulator's test plays this exchange whole.
        assertThat(HEX.formatHex(RtuFrame.wrap(1, HEX.parseHex("0900000001")))).isEqualTo("0109000000011C0B");
        assertThat(HEX.formatHex(RtuFrame.wrap(1, HEX.parseHex("8901")))).isEqualTo("0189018650");
    }

    @Test
    void theOtherErrorValuesAreQualitiesButACounterCountsThroughThem() {
        assertThat(readingsAt(0x49, 0x5040, 0x4843, 0x50C0, 0x4843))
                .containsOnly(
                        entry("input_11", Reading.none(Quality.OVER_RANGE)),
                        entry("input_12", Reading.none(Quality.INVALID)));
        assertThat(readingsAt(0x55, 0x5000, 0x4843)).containsOnly(entry("counter_1", Reading.good(200_000f)));
    }

    @Test
    void everyBitIsWhereTheManualPutsIt() {
        assertThat(setIn(readingsAt(0x2F, 0x4020, 0x0500, 0x0030)))
                .containsExactly(
                        "group_alarm_6", "logic_input_7", "collective_alarm", "fault", "relay_5", "open_collector");
        assertThat(setIn(readingsAt(0x2F, 0x80C0, 0xF8FF, 0xFFC0))).isEmpty();
        assertThat(RECORDER.profile().points()).hasSize(36);
    }

    @ParameterizedTest
    @CsvSource({"MODBUS, 0", "JBUS, 1"})
    void aScanIsThreeReadsThatAvoidTheWordsOutsideTheMap(Addressing addressing, int shift) {
        ModbusDevice device = new ModbusDevice(RECORDER.profile(), addressing, RECORDER.wordOrder());
        BusHealth health = new BusHealth();
        ModbusMaster master = new ModbusMaster(
                new TcpTransport(health),
                List.of(device.asSlave(1, Duration.ofSeconds(1))),
                ModbusMaster.Settings.readOnly(Duration.ofSeconds(1)),
                new Deaf(),
                health);
        List<Span> reads = new ArrayList<>();
        List<byte[]> requests = new ArrayList<>();
        for (master.poll(0, requests::add); !requests.isEmpty(); master.poll(0, requests::add)) {
            byte[] request = requests.remove(0);
            Span read = Pdu.decodeRead(Arrays.copyOfRange(request, 7, 12))
                    .orElseThrow()
                    .span();
            reads.add(read);
            ByteBuffer reply = ByteBuffer.allocate(9 + 2 * read.count()).put(request, 0, 8);
            reply.put((byte) (2 * read.count())).putShort(4, (short) (3 + 2 * read.count()));
            master.onBytes(reply.array(), reply.capacity(), 0);
        }

        assertThat(reads)
                .containsExactly(
                        new Span(Table.HOLDING, shift, 0x29),
                        new Span(Table.HOLDING, 0x2F + shift, 3),
                        new Span(Table.HOLDING, 0x35 + shift, 0x24));
    }

    private static final class Deaf implements ScanObserver {
        @Override
        public void scanned(int unit, Scan scan) {}

        @Override
        public void lost(int unit, String reason) {}

        @Override
        public void unheard(int unit, String reason) {}

        @Override
        public void outdated(int unit, Set<Span> spans) {}
    }
}
