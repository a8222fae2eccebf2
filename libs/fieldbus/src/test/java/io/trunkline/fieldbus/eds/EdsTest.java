package io.trunkline.fieldbus.eds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.testrig.Programs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdsTest {
    private static final String VALVE = """
            $ A made-up valve; "quotes" in a comment mean nothing.
            [Device]
              VendCode = 0x10; ProdType = 7; ProdCode = 3;
              ProdName = "Valve; \\"big\\", " $ joined
                         "for $5";
            [IO_Info]
              Default = 0x0004;
              PollInfo = 0x1, 1, 1;
              COSInfo = 0x4, 2, 0;
              Input1 = 3, 0, 0x1, "Long", 6, "20 04 24 65 30 03", "";
              Input2 = 1, 0, 0x5, "Short", 6, "20 04 24 66 30 03", "";
              Output1 = 1, 0, 0x1, "Out", 6, "20 04 24 64 30 03", "";
            [Params]
              Param1 = 0, 8, "21 00 01 03 24 01 30 02", 0x0044, 0xC3, 2, "Flow", "l/s", "",
                       0x8000, 0x7FFF, 0, 3, 2, 1, 10, 0, 0, 0, 0, 1;
              Param2 = 0, 7, "20 64 25 01 02 30 01", 0x0012, 8, 1, "Mode", "", "", 1, 3, 1;
            [EnumPar]
              Param2 = "Slow", "", "Fast";
            [Assembly]
              Assem1 = "All", "20 04 24 65 30 03", 3, 0, , , , Param1, 8, Assem2;
              Assem2 = "Flags", "20 04 24 66 30 03", 1, 0, , , 2, Param2, 4, ;
            """;

    @Test
    void everyFileOfTheCorpusGivesItsExpectedValues() throws IOException, EdsException {
        Path folder = Path.of(System.getProperty("trunkline.corpus", "none"), "eds");
        Programs.needThat(Files.isDirectory(folder), "-Dtrunkline.corpus does not name the corpus");
        List<String> rows = Files.readAllLines(folder.resolve("expected.tsv"));

        assertThat(rows).hasSizeGreaterThan(1);
        for (String row : rows.subList(1, rows.size())) {
            String file = row.substring(0, row.indexOf('\t'));
            Eds eds = Eds.parse(new String(Files.readAllBytes(folder.resolve(file)), UTF_8));
            Eds.Product product = eds.product();

            assertThat("%s\t%d\t%d\t%d\t%s\t%d"
                            .formatted(
                                    file,
                                    product.vendor(),
                                    product.deviceType(),
                                    product.productCode(),
                                    product.name(),
                                    eds.parameters().size()))
                    .isEqualTo(row);
            assertThat(eds.network()).isEqualTo(file.startsWith("enip") ? "EtherNet/IP" : "DeviceNet");
        }
    }

    @Test
    void stringsJoinAndMayHoldWhatWouldEndAField() throws EdsException {
        Eds eds = Eds.parse(VALVE);

        assertThat(eds.product().name()).isEqualTo("Valve; \"big\", for $5");
        assertThat(eds.product().vendor()).isEqualTo(16);
        assertThat(eds.warnings()).isEmpty();
    }

    @Test
    void theDefaultConnectionAndItsDefaultImagesComeFirst() throws EdsException {
        List<Eds.Connection> connections = Eds.parse(VALVE).connections();

        assertThat(connections).extracting(Eds.Connection::kind).containsExactly(IoKind.COS, IoKind.POLL);
        assertThat(connections.get(0).inputs()).extracting(Eds.Image::name).containsExactly("Short");
        assertThat(connections.get(0).outputs()).isEmpty();
        assertThat(connections.get(1).inputs()).extracting(Eds.Image::size).containsExactly(3, 1);
    }

    @Test
    void aParameterHasItsPathLimitsScaleAndChoices() throws EdsException {
        EdsParameter flow = Eds.parse(VALVE).parameters().get(0);
        EdsParameter mode = Eds.parse(VALVE).parameters().get(1);

        assertThat(flow.attribute()).contains(new Attribute(0x301, 1, 2));
        assertThat(flow.min()).contains(BigDecimal.valueOf(-32_768));
        assertThat(flow.scale().orElseThrow().shown(BigDecimal.valueOf(90))).isEqualByComparingTo("15");
        assertThat(flow.scale().orElseThrow().raw(BigDecimal.valueOf(15))).isEqualByComparingTo("90");
        assertThat(mode.attribute()).contains(new Attribute(0x64, 0x201, 1));
        assertThat(mode.type()).contains(CipType.USINT);
        assertThat(mode.readOnly()).isTrue();
        assertThat(mode.choices()).isEqualTo(Map.of(1L, "Slow", 3L, "Fast"));
    }

    @Test
    void aNestedAssemblyLendsItsMembers() throws EdsException {
        Eds eds = Eds.parse(VALVE);

        assertThat(eds.membersOf(eds.connections().get(1).inputs().get(0)))
                .extracting(member -> member.bits() + " "
                        + member.parameter().map(EdsParameter::name).orElse(member.padding() ? "-" : "?"))
                .containsExactly("16 Flow", "2 Mode", "4 -", "2 ?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [Params]          | [ PARAMS ] ;
            Default = 0x0004; | default = 0X4
            "Slow", "", "Fast"; | "Slow", "", "Fast"
            "l/s", "",        | "l/s", "C:\\",
            "l/s", "",        | "l/s", "two~lines",
            ProdType = 7;     | ProdType = 7; ProdType = 7; 1_Own_Key = {1, {2}}, L"x";
            $ A made-up       | A made-up
            """)
    void anUntidyFileLoads(String tidy, String untidy) throws EdsException {
        assertThat(VALVE).contains(tidy);
        Eds eds = Eds.parse(VALVE.replace(tidy, untidy.replace('~', '\n')).replace("\n", "\r\n"));

        assertThat(eds.connections()).isEqualTo(Eds.parse(VALVE).connections());
        assertThat(eds.parameters().get(0).max()).contains(BigDecimal.valueOf(32_767));
        assertThat(eds.parameters().get(1))
                .isEqualTo(Eds.parse(VALVE).parameters().get(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "for $5";       | "for $5;                    | 5  | no closing quote
            "Flow"          | "Flow                       | 14 | no closing quote
            0x7FFF          | 0x7FGF                      | 15 | the maximum of Param1, '0x7FGF', is not a number
            VendCode = 0x10 | VendCode = 70000            | 3  | from 0 to 65535
            VendCode = 0x10 | VendCode = 1,016            | 3  | several values
            ProdCode = 3;   | ``                          | 2  | [Device] has no ProdCode
            ProdCode = 3;   | ProdCode = 3; PRODCODE = 4; | 3  | already given on line 3
            [Device]        | [Devise]                    | 1  | no [Device] section
            [Params]        | [Params                     | 13 | neither a [Section] nor an entry
            [IO_Info]       | [FileInfo]                  | 6  | CANopen
            0x4, 2, 0       | 0x4, 9, 0                   | 9  | names Input9, which is missing
            2, Param2       | 2, Assem1                   | 21 | holds itself
            Param2, 4, ;    | Par                         | 21 | cut short
            """)
    void aDamagedFileGetsItsLineAndCause(String sound, String damaged, int line, String cause) {
        assertThatThrownBy(() -> Eds.parse(VALVE.replace(sound, damaged)))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(EdsException.class, failure -> assertThat(failure.line())
                        .isEqualTo(line));
    }

    @Test
    void assembliesThatMultiplyEachOtherMeetALimit() {
        StringBuilder text = new StringBuilder(VALVE);
        for (int i = 10; i < 18; i++) {
            text.append("Assem" + i + " = \"\",,,,," + (",8,Assem" + (i + 1)).repeat(30) + ";\n");
        }

        assertThatThrownBy(() -> Eds.parse(text.toString())).hasMessageContaining("more members than the limit");
    }

    @Property(seed = "5", tries = 2000)
    void anyDamageEitherLoadsOrNamesALineOfTheFile(
            @ForAll @IntRange(max = 800) int at,
            @ForAll @IntRange(max = 12) int lost,
            @ForAll @StringLength(max = 4) @Chars({'"', '\\', ',', ';', '$', '[', ']', '{', '=', '\n', '9', '-', 'e'})
                    String put) {
        String text = new StringBuilder(VALVE).replace(at, at + lost, put).toString();
        try {
            assertThat(Eds.parse(text).product().vendor()).isBetween(0, 0xFFFF);
        } catch (EdsException e) {
            assertThat(e.line()).isBetween(1, (int) text.lines().count());
        }
    }
}
