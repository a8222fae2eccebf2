package io.trunkline.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VettingTest {
    private static final Descriptor DOSER = new Descriptor(
            "doser",
            1,
            null,
            Map.of(),
            List.of(),
            List.of(
                    new Descriptor.CommandDefinition("stop", null, List.of(), false),
                    new Descriptor.CommandDefinition(
                            "dose",
                            null,
                            List.of(
                                    new Descriptor.ArgumentDefinition(
                                            "litres", "uint8", BigDecimal.ONE, null, List.of(), true),
                                    new Descriptor.ArgumentDefinition(
                                            "tank", "string", null, null, List.of("acid", "water"), false)),
                            false)),
            List.of(
                    parameter(
                            "mode", "int16", List.of(new Descriptor.Choice(0, "off"), new Descriptor.Choice(2, "on"))),
                    parameter("gain", "float32", List.of()),
                    parameter("armed", "bool", List.of()),
                    parameter("serial", "string", List.of(), "read_only")));

    private static Descriptor.ParameterDefinition parameter(
            String name, String type, List<Descriptor.Choice> choices, String... traits) {
        return new Descriptor.ParameterDefinition(
                name, type, null, null, null, null, name.equals("armed"), choices, List.of(traits));
    }

    private static Map<String, ?> values(String json) {
        return Json.MAPPER.readerForMapOf(Object.class).readValue(json);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            doze | {}                           | a doser has no command 'doze' (use dose, stop)
            dose | {}                           | dose needs the argument 'litres'
            stop | {"now":1}                    | stop has no argument 'now' (it has none)
            dose | {"litres":0}                 | litres must be a whole number from 1 to 255
            dose | {"litres":256}               | litres must be a whole number from 1 to 255
            dose | {"litres":1.5}               | litres must be a whole number from 1 to 255
            dose | {"litres":"1"}               | litres must be a whole number from 1 to 255
            dose | {"litres":1e999}             | litres must be a whole number from 1 to 255
            dose | {"litres":1,"tank":"watter"} | tank cannot be 'watter' (use water, acid)
            dose | {"litres":1,"tank":1}        | tank must be a text of up to 255 characters, on one line
            """)
    void aMistakeInACommandIsNamed(String name, String arguments, String mistake) {
        assertThat(Vetting.ofCommand(DOSER, name, values(arguments)).mistakes()).contains(mistake);
    }

    @Test
    void trueStandsForOne() {
        assertThat(Vetting.ofCommand(DOSER, "dose", Map.of("litres", true)).values())
                .containsExactly(entry("litres", BigDecimal.ONE));
    }

    @Test
    void parametersComeInTheirOrderWithTheirHazards() {
        Vetting vetting = Vetting.ofWriting(DOSER, values("{\"armed\":true,\"mode\":2.0}"));

        assertThat(vetting.mistakes()).isEmpty();
        assertThat(vetting.values()).containsExactly(entry("mode", BigDecimal.valueOf(2)), entry("armed", true));
        assertThat(vetting.hazards()).containsExactly("armed");
    }

    @Test
    void everyMistakeInParametersIsNamedAtOnce() {
        Vetting vetting =
                Vetting.ofWriting(DOSER, Map.of("mode", 1, "gain", 1e39, "armed", 1, "serial", "x", "gian", 1));

        assertThat(vetting.mistakes().orElseThrow())
                .contains(
                        "no parameter 'gian'",
                        "mode must be one of 0 (off), 2 (on)",
                        "gain must be a number",
                        "armed must be true or false",
                        "serial can only be read");
    }
}
