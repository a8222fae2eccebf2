package io.trunkline.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.events.Json;
import io.trunkline.fieldbus.capture.ByteCapture;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.modbus.rtu.RtuFrame;
import io.trunkline.testrig.Child;
import io.trunkline.testrig.Programs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CaptureCommandsTest {
    /** The worked frames of the LOGOSCREEN's manual. */
    private static final String RECORDER = """
            140300570002771E 140304E4004640BB92
            140300310001D700 14030200017447
            0A0102F80004BCFB 0A01010F13A8
            140300350006D703 14030C199943484CCC4348266643965047
            010300000001840A 010302000CB841
            010300350002D405 0103048000440920F5
            010300350002D405 010304500048439CC2
            0103000200052409 01030A4C2D53435245454E0000A587
            0109000000011C0B 0189018650
            """;

    private static final String START_UP = """
            DC 02 02 10 20 02 49 6B 16 10 02 20
            00 22 16 # t=0.5
            68 10 10 68 A0 82 5D 3D 3E B8 1E 01 00 16 59 01 00 00 00 00 41 16 E5 # t=0.75
            68 09 09 68 A0 82 7D 3E 3E 35 3F 3F 3F 0D 16 E5
            68 07 07 68 FF 82 46 3A 3E 02 00 41 16
            """;

    @TempDir
    Path folder;

    private static Child.Ended trunkline(String command, Path file) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Trunkline.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute((command + " " + file).split(" "));
        return new Child.Ended(status, out.toString(), err.toString());
    }

    private static JsonNode decode(String protocol, Path file) {
        Child.Ended ended = trunkline("decode --json --protocol " + protocol, file);
        assertThat(ended.status()).as(ended.err()).isZero();
        return Json.MAPPER.readTree(ended.out());
    }

    private static List<String> all(JsonNode list, String field) {
        return list.valueStream().map(entry -> entry.get(field).asString()).toList();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("given"), text);
    }

    private static String framed(int unit, String pdu) {
        return Bytes.copyOf(RtuFrame.wrap(unit, Bytes.hex(pdu).toArray())) + "\n";
    }

    private static byte[] bytesOf(String hex) {
        return Bytes.hex(hex.replaceAll("#.*|\n", "")).toArray();
    }

    @Test
    void theRecordersWorkedFramesDecodeAlikeFromTextAndFromRawBytes() throws IOException {
        JsonNode decoded = decode("modbus", file(RECORDER));

        assertThat(decoded.get("errors")).isEmpty();
        assertThat(all(decoded.get("frames"), "meaning"))
                .hasSize(18)
                .contains("to 20: read holding 87-88", "from 10: coil 760-763 is [1, 1, 1, 1]")
                .endsWith(
                        "to 1: function 9 with 00000001",
                        "from 1: refuses function 9 with exception 1 (illegal function)")
                .isEqualTo(all(
                        decode("modbus-rtu", Files.write(folder.resolve("raw"), bytesOf(RECORDER)))
                                .get("frames"),
                        "meaning"));
        assertThat(all(decoded.get("devices"), "address")).containsExactly("1", "10", "20");
        assertThat(decoded.at("/devices/0/name").asString()).isEqualTo("L-SCREEN");
    }

    @Test
    void aSerialNumberCountsOnlyOfADeviceWhoseNameWasRead() throws IOException {
        String serial = "03 0A 30303132333435360000";

        JsonNode devices = decode(
                        "modbus",
                        file(RECORDER
                                + framed(1, "03 0014 0005")
                                + framed(1, serial)
                                + framed(20, "03 0014 0005")
                                + framed(20, serial)))
                .get("devices");

        assertThat(devices.at("/0/serial").asLong()).isEqualTo(123_456);
        assertThat(devices.get(2).has("serial")).isFalse();
    }

    @Test
    void writesAndRareFunctionsArePutIntoWords() throws IOException {
        Path file = file(framed(2, "06 0001 0003").repeat(2)
                + framed(0, "10 0004 0002 04 0001 0100")
                + framed(3, "11")
                + framed(3, "11 02 2AFF")
                + framed(4, "05 0007 FF00"));

        assertThat(all(decode("modbus", file).get("frames"), "meaning"))
                .containsExactly(
                        "to 2: write holding 1: 3",
                        "from 2: confirms write holding 1: 3",
                        "to all: write holding 4-5: [1, 256]",
                        "to 3: function 17 (report server ID)",
                        "from 3: answers function 17 (report server ID) with 022AFF",
                        "to 4: write coil 7: on");
    }

    @Test
    void aStartUpIsPutIntoWordsWhereverItsLinesBreak() throws IOException {
        JsonNode decoded = decode("profibus", file(START_UP));

        assertThat(all(decoded.get("frames"), "meaning"))
                .containsExactly(
                        "2 to 2: token",
                        "2 to 32: FDL status",
                        "32 to 2: is a slave",
                        "2 to 32: Set_Prm, ident 0x1659, locks it, watchdog 300 ms, groups 01, user parameters 00000000",
                        "32 to 2: acknowledges Set_Prm",
                        "2 to 32: Chk_Cfg, configuration 353F3F3F (slots: 4, input bytes: 54, output bytes: 54)",
                        "32 to 2: acknowledges Chk_Cfg",
                        "2 to all: Global_Control, clear for all groups");
        assertThat(decoded.at("/frames/3/time").asDouble()).isEqualTo(0.75);
        assertThat(decoded.get("devices")).isEqualTo(Json.MAPPER.readTree("""
                [{"address": 2, "master": true},
                 {"address": 32, "master": false, "ident": 5721, "configuration": "353F3F3F",
                  "input_size": 54, "output_size": 54}]"""));
    }

    @Test
    void damageIsNamedWithItsLineAndTheRestIsDecoded() throws IOException {
        Child.Ended ended =
                trunkline("decode --protocol profibus-dp", file("10 20 02 49 6C 16\n" + START_UP + "10 2O"));

        assertThat(ended.status()).isZero();
        assertThat(ended.out())
                .contains(
                        "Frames: 8, errors: 3",
                        "Address 32, ident 0x1659",
                        "given:1: a telegram with a wrong checksum: 6 bytes at offset 0",
                        "given:7: '2O' is not bytes");
    }

    @ParameterizedTest
    @CsvSource({"festo-cpv, 8, 0x0A35", "lakeshore-240, 10, 0x0F84", "siemens-im151, 5, 0x806A"})
    void realStartUpsDecodeWithoutErrors(String name, int address, String ident) {
        Path file = Path.of(System.getProperty("trunkline.corpus", "none"), "captures", "profibus-" + name + ".hex");
        Programs.needThat(Files.exists(file), "-Dtrunkline.corpus does not name the corpus");

        JsonNode decoded = decode("profibus-dp", file);

        assertThat(decoded.get("errors")).isEmpty();
        assertThat(decoded.at("/devices/1/address").asInt()).isEqualTo(address);
        assertThat(decoded.at("/devices/1/ident").asInt()).isEqualTo(Integer.decode(ident));
    }

    @Test
    void aFileOverTheLimitIsRefused() throws IOException {
        Path large = folder.resolve("large");
        try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
            sparse.setLength(ByteCapture.MOST_BYTES + 1L);
        }

        Child.Ended ended = trunkline("decode --protocol modbus", large);

        assertThat(ended.status()).isEqualTo(2);
        assertThat(ended.err()).contains("large:1: the capture is larger than the limit of 64 MiB");
    }

    @Test
    void rule1ARecordingSendsNothingAndOnASignalLeavesAFileThatDecodes() throws IOException {
        Path file = folder.resolve("line.hex");
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                Child recorder = Child.start(List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Trunkline.class.getName(),
                        "record",
                        "--protocol",
                        "profibus",
                        "--link",
                        "tcp:127.0.0.1:" + server.getLocalPort(),
                        file.toString()))) {
            server.setSoTimeout(60_000);
            try (Socket line = server.accept()) {
                line.getOutputStream().write(bytesOf(START_UP));
                Awaitility.await()
                        .atMost(Duration.ofSeconds(30))
                        .until(() ->
                                Files.exists(file) && Files.readString(file).contains("41 16  # t="));

                assertThat(recorder.stop().status()).isZero();
                assertThat(line.getInputStream().readAllBytes()).isEmpty();
            }
        }
        assertThat(decode("profibus", file).get("frames")).hasSize(8);
    }

    @Test
    void aCanBusIsRecordedAsACandumpLogUntilTheTimeIsOver() throws IOException {
        Path file = folder.resolve("line.log");

        Child.Ended ended = trunkline(
                "record --protocol devicenet --for 1s --link replay:" + file("can0 42D#00\ncan0 3C5#1AC4"), file);

        assertThat(ended.err()).contains("Recorded 2 frames");
        assertThat(all(decode("devicenet", file).get("frames"), "data")).containsExactly("00", "1AC4");
    }

    @Test
    void aRecordingEndsBeforeItsFileGetsTooLargeToBeRead() throws IOException {
        Path file = folder.resolve("line.hex");
        try (ByteLink link = new LinkAddress.Replay(file(RECORDER)).open(LineSettings.of(115_200));
                Recording recording = new Recording(file, Optional.of(Duration.ofSeconds(20)), 200, () -> false)) {
            recording.take(link, "modbus-rtu");
            assertThat(recording.isFull()).isTrue();
        }
        assertThat(Files.size(file)).isBetween(100L, 200L);
    }

    @Test
    void aRecordingNeverOverwritesAFileNorLeavesOneForALinkThatDoesNotOpen() throws IOException {
        String command = "record --protocol modbus --baud 9600 --link serial:" + folder.resolve("no-port");

        Child.Ended taken = trunkline(command, file("precious"));
        Child.Ended unplugged = trunkline(command, folder.resolve("new"));

        assertThat(List.of(taken.status(), unplugged.status())).containsExactly(2, 1);
        assertThat(folder.resolve("given")).hasContent("precious");
        assertThat(folder.resolve("new")).doesNotExist();
    }
}
