package io.trunkline.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.events.Json;
import io.trunkline.testrig.Child;
import io.trunkline.testrig.Programs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ExplainingCommandsTest {
    private static final String CAPTURE = """
            (10.000) can0 42F#00100078563412
            (10.001) can0 42E#004B03010300
            (10.002) can0 42B#00CB00
            (10.003) can0 42C#000E010107
            (10.004) can0 42B#80008E075472756E
            (10.005) can0 42C#80C000
            (10.006) can0 42B#80816B2D31
            (10.007) can0 42C#80C100
            (10.008) can0 44D#00
            (10.009) can0 42C#0
            (10.010) can0 42C#400E650109
            (10.011) can0 42B#409414FF
            (10.012) can0 42B#80008E075472756E
            (10.013) can0 42B#80826B2D31
            (10.014) can0 7F1#
            """;
    private static final String EDS = """
            [Device] VendCode = 16; ProdType = 7; ProdCode = 3; ProdName = "Kühler";
            [Params] Param1 = 0, 6, "20 64 24 01 30 05", 4, 0xC7, 2, "Max. heat", "°C", "", 2, 400, 2, 1, 10, 1, 0;
            """;

    @TempDir
    Path folder;

    private static Child.Ended trunkline(String command, Path file) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Trunkline.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.concat(Stream.of(command.split(" ")), Stream.of(file.toString()))
                        .toArray(String[]::new));
        return new Child.Ended(status, out.toString(), err.toString());
    }

    private static JsonNode json(String command, Path file) {
        Child.Ended ended = trunkline(command + " --json", file);
        assertThat(ended.status()).as(ended.err()).isZero();
        return Json.MAPPER.readTree(ended.out());
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("given"), text, StandardCharsets.UTF_16);
    }

    @Test
    void theDigiclipManualsFramesDecode() {
        Path log = Path.of(System.getProperty("trunkline.corpus", "none"), "captures", "devicenet-digiclip.log");
        Programs.needThat(Files.exists(log), "-Dtrunkline.corpus does not name the corpus");

        JsonNode decoded = json("decode --protocol devicenet", log);

        assertThat(decoded.get("frames")).hasSize(20);
        assertThat(decoded.get("errors")).isEmpty();
        assertThat(decoded.at("/frames/15/meaning").asString()).endsWith("get 65:01:01 gives 295E2400");
    }

    @Test
    void aCaptureRevealsTheNodesThatSpokeAndNotOneThatWasOnlyPolled() throws IOException {
        JsonNode decoded = json("decode --protocol devicenet", file(CAPTURE));

        assertThat(decoded.get("devices")).isEqualTo(Json.MAPPER.readTree("""
                [{"address": 0, "master": true},
                 {"address": 5, "master": false, "name": "Trunk-1", "vendor_id": 16, "serial": 305419896}]
                """));
        assertThat(decoded.get("frames")).hasSize(13);
        assertThat(decoded.get("errors"))
                .extracting(error -> error.get("line").asInt())
                .containsExactly(10, 14, 15);
    }

    @Test
    void eachFrameIsPutIntoWords() throws IOException {
        assertThat(trunkline("decode --protocol devicenet", file(CAPTURE)).out())
                .contains(
                        "5 asks if its MAC ID is free: vendor 16",
                        "5 to 0: allocate reply; allocate explicit + poll is done",
                        "0 to 5: acknowledges fragment 0",
                        "the master polls 9 with 1 byte",
                        "error 14 (attribute not supported); get 65:01:09 is refused",
                        "given:14: a fragment to or from 5 is missing");
    }

    @Test
    void aGsdFileIsToldByItsContentAndDescribed() throws IOException {
        String gsd = """
                #Profibus_DP
                Vendor_Name = "Müller"
                Model_Name = "Rack"
                Ident_Number = 0x0102
                ExtUserPrmData = 1 "Filter"
                Bit(2) 1 0-1
                EndExtUserPrmData
                Ext_User_Prm_Data_Ref(0) = 1
                Module = "2 AI" 0x51
                EndModule
                """;
        JsonNode described = json("describe", file(gsd));

        assertThat(Stream.of("/vendor", "/name", "/ident", "/modules/0/inputs", "/parameters/0/name"))
                .extracting(path -> described.at(path).asString())
                .containsExactly("Müller", "Rack", "258", "4", "Filter");
        assertThat(trunkline("describe", file(gsd)).out())
                .contains("ident 0x0102", "Bit(2) at byte 0, 0 to 1, default 1");
        Child.Ended damaged = trunkline("describe", file(gsd.replace("EndModule", "")));
        assertThat(damaged.status()).isEqualTo(2);
        assertThat(damaged.err()).contains("given:9: Module has no EndModule");
        assertThat(trunkline("describe", file(" ")).err()).contains("given:1: the file is empty");
    }

    @Test
    void anEdsFileIsDescribedInItsUnitsAndWithOurNames() throws IOException {
        JsonNode described = json("describe", file(EDS));

        assertThat(Stream.of(
                        "/vendor_id",
                        "/device_type",
                        "/product_code",
                        "/name",
                        "/parameters/0/key",
                        "/parameters/0/min"))
                .extracting(path -> described.at(path).asString())
                .containsExactly("16", "7", "3", "Kühler", "max_heat", "0.2");
        assertThat(trunkline("describe", file(EDS)).out())
                .contains("1 Max. heat (max_heat): UINT, at 64:01:05, from 0.2 to 40, default 0.2, in °C, scaled");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            describe                           | given:2: Param1 has no ';' at its end
            decode --protocol devicenet --json | given:1: this is not a candump line
            decode --protocol modbus-rtu       | given:1: the file holds no frame of modbus-rtu
            decode --protocol modbus-tcp       | modbus-tcp has no shared line to capture
            """)
    void badInputEndsWith2AndPrintsNoResult(String command, String message) throws IOException {
        Child.Ended ended = trunkline(command, file(EDS.replace("1, 0;", "")));

        assertThat(ended.status()).isEqualTo(2);
        assertThat(ended.err()).contains(message);
        assertThat(ended.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"describe", "decode --protocol devicenet", "decode --protocol profibus"})
    void aMissingFileOrAFolderIsNamed(String command) {
        assertThat(trunkline(command, folder.resolve("none")).err()).contains("none:1: ", "does not exist");
        assertThat(trunkline(command, folder).err()).contains("is a folder");
    }
}
