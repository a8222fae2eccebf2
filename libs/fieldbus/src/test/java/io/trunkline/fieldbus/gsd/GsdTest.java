package io.trunkline.fieldbus.gsd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.testrig.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GsdTest {
    private static final String FILE = """
            A word from the maker
            #PROFIBUS_DP ; comment
            VENDOR_NAME = "Müller; Söhne "
            Model_Name = "Oven \\\s
                rack"
            ident_number=0X0A0b
            9.6_supp = 1
            1.5M_supp = 01
            12M_supp = 0
            Modular_Station = 1
            Max_Module = 3
            Max_Output_Len = 4
            Max_User_Prm_Data_Len = 8
            Min_Slave_Intervall = 20
            Slave_Family = 3@Ovens
            User_Prm_Data = 9,9,9
            Ext_User_Prm_Data_Const(0) = 0xFF, \\ ; goes on
                0x00
            Ext_User_Prm_Data_Ref(0) = 1
            ExtUserPrmData = 1 "Filter"
            BitArea(2-3) 1 0,1,2
            Prm_Text_Ref = 7
            EndExtUserPrmData
            ExtUserPrmData = 2 "Limit"
            Signed16 -2 -300-300
            EndExtUserPrmData
            PrmText = 7
            Text(0) = "off"
            EndPrmText
            Module = "Heater"0x61
            1
            Ext_Module_Prm_Data_Len = 3
            Ext_User_Prm_Data_Ref(1) = 2
            Channel_Diag(16) = "Element open"
            Endmodule
            Module = "Probe" 0x42,0x84,0x08,0x05
            Ext_User_Prm_Data_Const(0) = 1,2,3,4
            EndModule
            SlotDefinition
            Slot(1) = "Any" 1 1-2
            EndSlotDefinition
            Unit_Diag_Bit(009) = "Fan stopped"
            Unit_Diag_Not_Bit(0) = "No supply"
            Unit_Diag_Area = 6-8
            Value(5) = "Door open"
            Unit_Diag_Area_end
            Channel_Diag(16) = "Fuse blown"
            """;

    private static Station.Slot usual(GsdModule module) {
        return new Station.Slot(module, module.block().build(Map.of()));
    }

    private static Station station(Gsd gsd, int... modules) {
        return Station.of(
                gsd,
                gsd.station().build(Map.of()),
                Arrays.stream(modules)
                        .mapToObj(gsd.modules()::get)
                        .map(GsdTest::usual)
                        .toList());
    }

    @Test
    void everyFileOfTheCorpusGivesItsExpectedValuesAndBuildsWithItsDefaults() throws IOException, GsdException {
        Path folder = Path.of(System.getProperty("trunkline.corpus", "none"), "gsd");
        Programs.needThat(Files.isDirectory(folder), "-Dtrunkline.corpus does not name the corpus");
        List<String> rows = Files.readAllLines(folder.resolve("expected.tsv"));

        assertThat(rows).hasSizeGreaterThan(1);
        for (String row : rows.subList(1, rows.size())) {
            String file = row.substring(0, row.indexOf('\t'));
            Gsd gsd = Gsd.parse(Files.readString(folder.resolve(file), ISO_8859_1));

            assertThat("%s\t%s\t%s\t0x%04X\t%d"
                            .formatted(
                                    file,
                                    gsd.vendor(),
                                    gsd.name(),
                                    gsd.ident(),
                                    gsd.modules().size()))
                    .isEqualTo(row);
            for (int i = 0; i < gsd.modules().size(); i++) {
                GsdModule module = gsd.modules().get(i);
                if (!module.profisafe()) {
                    assertThat(station(gsd, i).configuration()).as(file).isEqualTo(module.identifiers());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void anUntidyFileLoads(String ending) throws GsdException {
        Gsd gsd = Gsd.parse(FILE.replace("\n", ending));

        assertThat(gsd.vendor()).isEqualTo("Müller; Söhne");
        assertThat(gsd.name()).isEqualTo("Oven rack");
        assertThat(gsd.ident()).isEqualTo(0x0A0B);
        assertThat(gsd.bauds()).containsExactly(9600, 1_500_000);
        assertThat(gsd.leastInterval()).isEqualTo(Duration.ofMillis(2));
        assertThat(gsd.warnings()).isEmpty();
    }

    @Test
    void userBytesAreTheStationsAndThenEachModules() throws GsdException {
        Station station = station(Gsd.parse(FILE), 0);

        assertThat(station.userParameters()).isEqualTo(Bytes.hex("F7 00  00 FF FE"));
        assertThat(station.outputs()).isEqualTo(4);
        assertThat(station(Gsd.parse(FILE), 1).inputs()).isEqualTo(5);
    }

    @Test
    void withoutConstantsOrReferencesTheOlderDataArePadded() throws GsdException {
        Gsd gsd = Gsd.parse("""
                #Profibus_DP
                Vendor_Name="A"
                Model_Name="B"
                Ident_Number=1
                User_Prm_Data_Len=3
                User_Prm_Data=7,8
                Module="M" 0x10
                EndModule
                Module="m" 0x20
                EndModule
                """);

        assertThat(station(gsd, 0).userParameters()).isEqualTo(Bytes.of(7, 8, 0));
        assertThat(gsd.modules()).extracting(GsdModule::name).containsExactly("M (1)", "m (2)");
    }

    @Test
    void aValueChangesOnlyItsOwnBitsAndMustBeAllowed() throws GsdException {
        ParameterBlock block = Gsd.parse(FILE).station();

        assertThat(block.build(Map.of("Filter", 2L))).isEqualTo(Bytes.hex("FB 00"));
        assertThatThrownBy(() -> block.build(Map.of("Filter", 3L))).hasMessage("'Filter' cannot be 3; use 0, 1, 2");
    }

    @Test
    void aChosenValueIsNotUndoneByTheDefaultOfAnotherNameForItsBits() throws GsdException {
        ParameterBlock block = Gsd.parse(FILE + "Ext_User_Prm_Data_Ref(0) = 2").station();

        assertThat(block.build(Map.of("Filter", 0L))).isEqualTo(Bytes.hex("F3 FE"));
        assertThatThrownBy(() -> block.build(Map.of("Filter", 0L, "Limit", 1L))).hasMessageContaining("same bits");
    }

    @Test
    void theFilesLimitsHold() throws GsdException {
        Gsd gsd = Gsd.parse(FILE);

        assertThatThrownBy(() -> station(gsd, 1, 1, 1, 1)).hasMessageContaining("4 modules");
        assertThatThrownBy(() -> station(gsd, 0, 0)).hasMessageContaining("8 bytes of outputs");
        assertThatThrownBy(() -> station(gsd, 0, 1)).hasMessageContaining("9 bytes of user parameters");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Data_Len = 3 | Data_Len = 2                  | ask the maker
            Signed16 -2  | Signed16 40000                | does not fit a Signed16
            Channel_Diag | F_Ext_User_Prm_Data_Const     | PROFIsafe
            """)
    void rule11ParametersThatTheFileLeavesInDoubtAreNotBuilt(String good, String bad, String cause)
            throws GsdException {
        Gsd gsd = Gsd.parse(FILE.replace(good, bad));

        assertThatThrownBy(() -> station(gsd, 0)).hasMessageContaining(cause);
    }

    @Test
    void aDiagnosisGetsTheMakersWordsAndKeepsWhatHasNone() throws GsdException {
        Gsd gsd = Gsd.parse(FILE);
        DiagnosisTexts texts = gsd.texts();

        assertThat(texts.ofDevice(Bytes.hex("40 03"))).containsExactly("No supply", "Door open", "Fan stopped");
        assertThat(texts.ofDevice(Bytes.hex("01 00"))).isEmpty();
        assertThat(texts.ofDevice(Bytes.hex("03"))).containsExactly("device diagnosis 03");
        assertThat(texts.ofChannel(16, Optional.of(gsd.modules().get(0)))).contains("Element open");
        assertThat(texts.ofChannel(16, Optional.of(gsd.modules().get(1)))).contains("Fuse blown");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `#PROFIBUS_DP`  | x               | 1  | no line '#Profibus_DP'
            0X0A0b          | 0x0G0b          | 6  | needs a number
            0X0A0b          | 0x10000         | 6  | 0 to 65535
            ident_number    | x               | 47 | no Ident_Number
            Söhne "         | Söhne           | 3  | never closed
            Endmodule       | x               | 30 | no EndModule before the next one, on line 36
            Module = "Probe | Modul = "Probe  | 38 | never opened
            Ref(1) = 2      | Ref(1) = 3      | 33 | parameter 3, which no
            Ref(1) = 2      | Ref(236) = 2    | 33 | does not fit
            0x08,0x05       | 0x08            | 36 | more bytes than follow
            1,2,3,4         | 1,2 3,4         | 37 | needs the end of the line
            BitArea(2-3)    | BitArea(3-2)    | 21 | wrong order
            Signed16        | Float           | 24 | one line with its type
            12M_supp        | 9.6_supp        | 9  | given twice
            """)
    void aDamagedFileGetsItsLineAndCause(String good, String bad, int line, String cause) {
        assertThatThrownBy(() -> Gsd.parse(FILE.replace(good, bad)))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        GsdException.class, e -> assertThat(e.line()).isEqualTo(line));
    }

    @Test
    void aFileThatIsCutShortOrVastIsRefused() {
        assertThatThrownBy(() -> Gsd.parse(FILE.substring(0, FILE.indexOf("; goes on"))))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> Gsd.parse(FILE + "a\\\n".repeat(20_000))).hasMessageContaining("limit");
        assertThatThrownBy(() -> Gsd.parse(FILE + "a\n".repeat(200_001))).hasMessageContaining("limit");
    }

    @Property(tries = 1000, seed = "4")
    void damagedTextLoadsOrIsRefusedWithALine(
            @ForAll @Size(min = 1, max = 4) List<@IntRange(max = 1_000_000) Integer> blows) {
        String signs = "\"\\\n;=(),-09x \0";
        StringBuilder text = new StringBuilder(FILE);
        for (int blow : blows) {
            int at = blow % text.length();
            text.replace(at, at + blow % 7, String.valueOf(signs.charAt(blow / 7 % signs.length())));
        }
        try {
            Gsd gsd = Gsd.parse(text.toString());
            assertThat(gsd.modules()).isNotEmpty();
            assertThat(gsd.station().constants().size()).isLessThanOrEqualTo(237);
        } catch (GsdException e) {
            assertThat(e.line()).isBetween(1, (int) text.toString().lines().count());
            assertThat(e.getMessage()).isNotBlank();
        }
    }
}
