package io.trunkline.devices.devicenet.digiclip;

import static io.trunkline.devices.devicenet.TablePort.at;
import static io.trunkline.devices.devicenet.TablePort.result;
import static io.trunkline.devices.devicenet.TablePort.setback;
import static io.trunkline.devices.devicenet.digiclip.Amplifiers.model;
import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.devices.Command;
import io.trunkline.devices.Parameter;
import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.devices.devicenet.TablePort;
import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DigiclipWritingTest {
    private final TablePort port = Amplifiers.port();

    private void connectWithOutput(int assembly) {
        port.put("199/1/1", "0" + (assembly - 100));
        port.sizes = new IoSizes(6, assembly == 102 ? 2 : 1);
        port.connect(model(""));
    }

    private String write(String name, Object value) {
        return setback(port.driver().writeParameter(name, value));
    }

    @ParameterizedTest
    @CsvSource({
        "100,zero,00 01 00",
        "100,tare,00 02 00",
        "100,clear_peaks,00 30 00",
        "101,zero,00 02 00",
        "101,tare,00 04 00",
        "102,zero,0000 0100 0000",
        "102,tare,0000 0200 0000",
        "102,clear_peaks,0000 3000 0000"
    })
    void aCommandIsOneEdgeOfTheRightBitOfTheAssembly(int assembly, String command, String polls) {
        connectWithOutput(assembly);

        result(port.command(command));

        assertThat(String.join(" ", port.polls)).isEqualTo(polls);
        assertThat(port.writes()).isEmpty();
    }

    @Test
    void whatNoOutputCarriesGoesByAttributesThatNoPollOverwrites() {
        port.connect(model("connection: strobe"));

        Stream.of("zero", "tare", "clear_peaks").forEach(command -> result(port.command(command)));

        assertThat(port.writes()).containsExactly("101/5/2=6F72657A", "101/5/3=61726174", "104/4/3=01", "104/4/4=01");
        assertThat(port.polls).isEmpty();
    }

    @Test
    void rule3AClientTaresWithoutTouchingTheControlByte() {
        port.beClient();
        port.connect(model(""));
        port.hasIo = true;

        result(port.command("tare"));

        assertThat(write("peak_max_held", true)).contains("each poll overwrites");
        assertThat(write("cos_input_assembly", BigDecimal.valueOf(161))).contains("PLC");
        assertThat(port.writes()).containsExactly("101/5/3=61726174");
        assertThat(port.polls).isEmpty();
    }

    @Test
    void aMaskedBitOrAnInvalidValueRefusesTheCommand() {
        port.put("101/4/2", "FD");
        connectWithOutput(100);
        assertThat(setback(port.command("tare"))).startsWith("REFUSED").contains("control_1_mask");

        port.put("101/3/1", "03");
        assertThat(setback(port.command("zero"))).startsWith("REFUSED").contains("invalid");
        assertThat(port.polls).isEmpty();
    }

    @Test
    void rule2PollsKeepTheStoredPeakSettingsAndCarryNoTrigger() {
        port.put("101/4/1", "73");

        assertThat(port.connect(model("")).orElseThrow().safeOutput()).isEqualTo(Bytes.of(0x40));
        assertThat(write("peak_min_held", true)).isEqualTo("none");
        assertThat(port.driver().output()).isEqualTo(Bytes.of(0xC0));
    }

    @Test
    void rule5MakingSafeGivesUpAPulseThatHasNotRisen() {
        connectWithOutput(100);
        CompletableFuture<Boolean> reply = new CompletableFuture<>();
        port.pollReply = () -> reply;
        CompletableFuture<?> tare = port.command("tare");

        port.driver().makeSafe();
        reply.complete(true);

        assertThat(setback(tare)).startsWith("REFUSED");
        assertThat(port.polls).containsExactly("00");
    }

    @Test
    void rule6ABitWhoseReplyWasLostIsLowered() {
        connectWithOutput(100);
        port.pollReply = () -> port.polls.size() == 2
                ? CompletableFuture.failedFuture(new Setback(Setback.Kind.UNKNOWN, "lost"))
                : Steps.done();

        assertThat(setback(port.command("zero"))).isEqualTo("UNKNOWN: lost");
        assertThat(port.driver().output()).isEqualTo(Bytes.of(0));
    }

    @Test
    void rule2NoCommandAsksOrBooksAnythingWithoutWritesAll() {
        port.allowed.retainAll(Set.of(Port.Purpose.PARAMETER));
        port.connect(model(""));
        port.requests.clear();

        for (Command command : model("").commands()) {
            assertThat(setback(port.command(command.name()))).isEqualTo("REFUSED: the bus forbids it");
        }
        assertThat(port.requests).isEmpty();
        assertThat(port.booked).isEmpty();
    }

    @Test
    void triggersCarryTheManualsWords() {
        Stream.of("102/3/1", "102/3/2", "102/3/3", "102/3/4", "102/6/3").forEach(path -> port.put(path, "0000803F"));
        port.connect(model(""));

        Stream.of("autocal", "scale_from_teds", "reload_teds", "clear_limits", "restart")
                .forEach(name -> result(port.command(name)));
        result(port.command("capture_point", "point", 2));
        result(port.command("clear_limits", "limit", 3));
        result(port.command("restore_factory_settings", "set", "application"));

        assertThat(port.writes())
                .containsExactly(
                        "101/5/1=63616C69",
                        "103/1/3=74656473",
                        "103/1/1=01",
                        "106/10/3=01",
                        "107/2/1=626F6F74",
                        "102/4/2=73657432",
                        "106/3/4=01",
                        "100/2/5=6C6F6164");
    }

    @Test
    void rule7WhatCanMoveMachineryOrEraseSettingsIsHazardous() {
        assertThat(model("").commands())
                .filteredOn(Command::hazardous)
                .extracting(Command::name)
                .containsExactly(
                        "capture_point", "scale_from_teds", "clear_limits", "restart", "restore_factory_settings");
        assertThat(model("").parameters())
                .filteredOn(parameter ->
                        !parameter.is(Parameter.Trait.HAZARDOUS) && !parameter.is(Parameter.Trait.READ_ONLY))
                .extracting(Parameter::name)
                .containsExactly(
                        "unit_code",
                        "unit",
                        "channel_name",
                        "user_tag_1",
                        "user_tag_2",
                        "user_tag_3",
                        "heartbeat_interval");
    }

    @Test
    void parametersComeInTheOrderOfWritingAndCalibrationIsIndividual() {
        List<Parameter> parameters = model("").parameters();

        assertThat(parameters)
                .extracting(Parameter::name)
                .doesNotHaveDuplicates()
                .containsSubsequence(
                        "teds_unit",
                        "always_use_teds",
                        "excitation",
                        "decimal_point",
                        "scale_span_value",
                        "zero_offset",
                        "unit_code",
                        "unit",
                        "limit_1_threshold",
                        "limit_1_mode",
                        "bit_rate");
        assertThat(parameters)
                .filteredOn(parameter -> parameter.name().matches("scale_.*|.*_offset"))
                .hasSize(10)
                .allMatch(parameter -> parameter.is(Parameter.Trait.INDIVIDUAL));
    }

    @ParameterizedTest
    @CsvSource({"100,78,100", "0.1,6F,0.1", "7,75,10", "0.05,6E,0.05"})
    void theFilterRoundsUpAndGoesAsInTheManualsFrame(BigDecimal asked, String code, BigDecimal stored) {
        port.connect(model(""));

        write("filter_frequency", asked);

        assertThat(port.requests).endsWith(new Explicit(0x10, 0x66, 0x07, Bytes.hex("05" + code)));
        assertThat(port.driver().asStored("filter_frequency", asked)).isEqualTo(stored);
        assertThat(result(port.driver().readParameter("filter_frequency"))).isEqualTo(stored);
    }

    @Test
    void aFloatIsReadBackAsStoredAndASourceByItsFirstCode() {
        port.put("106/2/1", "20010230");
        port.connect(model(""));
        BigDecimal fine = new BigDecimal("1.23456789");

        write("limit_1_threshold", fine);

        assertThat(result(port.driver().readParameter("limit_1_threshold")))
                .isEqualTo(port.driver().asStored("limit_1_threshold", fine))
                .isEqualTo(new BigDecimal("1.2345679"));
        assertThat(result(port.driver().readParameter("limit_2_source"))).isEqualTo(BigDecimal.valueOf(0x20020120));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0C"})
    void aTextIsPaddedAndFramedAsTheAmplifierGivesIt(String length) {
        port.put("102/7/2", length + "20".repeat(12));
        port.connect(model(""));

        write("unit", "N");

        assertThat(write("unit", "thirteen long")).contains("up to 12 characters");
        assertThat(port.writes()).containsExactly("102/7/2=" + length + "4E" + "20".repeat(11));
    }

    @Test
    void noIntegerIsReportedWhileItsDecimalPointIsInDoubt() {
        port.connect(model(""));
        port.driver().onInput(Bytes.hex("E8030000 0000"));
        port.onRequest = request -> port.driver().onInput(Bytes.hex("64000000 0000"));

        write("decimal_point", BigDecimal.valueOf(2));

        assertThat(port.value("gross")).isEqualTo(1.0);
    }

    @Test
    void rule8ScalingIsRefusedWhileTheTedsIsAlwaysUsed() {
        port.put("103/1/9", "01");
        port.put("102/3/4", "0000803F");
        port.connect(model(""));
        Function<Map<String, Object>, String> check =
                values -> setback(port.driver().checkBeforeWriting(values));

        assertThat(check.apply(Map.of("scale_span_value", BigDecimal.TEN)))
                .startsWith("REFUSED")
                .contains("always_use_teds");
        assertThat(check.apply(Map.of("scale_span_value", BigDecimal.ONE))).isEqualTo("none");
        assertThat(check.apply(Map.of("scale_span_value", BigDecimal.TEN, "always_use_teds", false)))
                .isEqualTo("none");
        assertThat(setback(port.command("capture_point", "point", 1))).startsWith("REFUSED");
        assertThat(port.writes()).isEmpty();
    }

    @Test
    void rule9TheApplicationSetIsSavedOnlyOnChangeAndBooked() {
        port.onSet.put(at("100/2/3"), word -> {
            port.put("101/3/4", "00");
            return new Answer.Data(Bytes.EMPTY);
        });
        port.connect(model(""));
        port.put("101/3/4", "01");

        assertThat(result(port.driver().save(Set.of("user_tag_1")))).isEmpty();
        assertThat(result(port.driver().save(Set.of("user_tag_1", "input_mode"))))
                .contains("it does not store input_mode");
        result(port.command("save_parameters"));

        assertThat(port.writes()).containsExactly("100/2/3=73617665");
        assertThat(port.booked).containsExactly(Map.entry("digiclip-0000ABCD-eeprom", 1L));
    }

    @Test
    void rule8ASaveThatLeavesTheUnsavedFlagSetHasFailed() {
        port.put("101/3/4", "01");
        port.connect(model(""));

        assertThat(setback(port.driver().save(Set.of("unit"))))
                .startsWith("FAILED")
                .contains("still differ");
    }

    @Test
    void rule9TheCommunicationSetAndTheBitRateAreWrittenOnlyOnChange() {
        port.connect(model(""));

        for (int i = 0; i < 2; i++) {
            write("cos_input_assembly", BigDecimal.valueOf(163));
            write("bit_rate", BigDecimal.valueOf(2));
            result(port.driver().save(Set.of("cos_input_assembly", "bit_rate")));
        }

        assertThat(write("poll_input_assembly", BigDecimal.valueOf(121))).contains("in use");
        assertThat(port.writes()).containsExactly("199/1/4=03", "3/1/2=02", "100/2/2=73617665");
        assertThat(port.booked).containsValue(2L);
    }
}
