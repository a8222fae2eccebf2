package io.trunkline.devices.devicenet.digiclip;

import static java.util.Objects.requireNonNull;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Parameter;
import io.trunkline.devices.Parameter.Trait;
import io.trunkline.devices.Setback;
import io.trunkline.devices.devicenet.digiclip.Setting.Form;
import io.trunkline.devices.devicenet.digiclip.Setting.Store;
import io.trunkline.fieldbus.devicenet.Attribute;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The amplifier's parameters, as {@code settings.txt} lists them. */
final class SettingTable {
    /** In the unit column, it stands for the unit of the measured values. */
    private static final String MEASURED = "*";

    private static final Map<Character, Trait> TRAITS =
            Map.of('H', Trait.HAZARDOUS, 'I', Trait.INDIVIDUAL, 'O', Trait.READ_ONLY, 'R', Trait.RAW);
    private static final Map<String, Store> STORES =
            Map.of("A", Store.APPLICATION_SET, "C", Store.COMMUNICATION_SET, "now", Store.AT_ONCE, "", Store.NOTHING);

    /** In the order in which they must be written. */
    static final List<Setting> ALL = load();

    private SettingTable() {}

    static Setting named(String name) {
        return ALL.stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Setback.refusal("a digiCLIP has no parameter " + name));
    }

    static List<Parameter> parameters(Optional<String> unit) {
        return ALL.stream()
                .map(Setting::parameter)
                .map(given -> new Parameter(
                        given.name(),
                        given.type(),
                        given.label(),
                        given.unit().equals(Optional.of(MEASURED)) ? unit : given.unit(),
                        given.min(),
                        given.max(),
                        given.choices(),
                        given.traits()))
                .toList();
    }

    private static List<Setting> load() {
        try (InputStream table = requireNonNull(SettingTable.class.getResourceAsStream("settings.txt"))) {
            return new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> setting(split(line, "|")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> split(String text, String separator) {
        return Stream.of(text.split(Pattern.quote(separator), -1))
                .map(String::strip)
                .toList();
    }

    private static Setting setting(List<String> row) {
        List<Integer> path =
                split(row.get(1), "/").stream().map(Integer::valueOf).toList();
        List<String> shape = split(row.get(2), " ");
        Form form = Form.valueOf(shape.get(0).toUpperCase(Locale.ROOT));
        int size = Integer.parseInt(shape.get(1));
        String values = row.get(6);
        List<String> range = values.contains("..") ? split(values, "..") : List.of();
        Parameter parameter = new Parameter(
                row.get(0),
                typeOf(form, size),
                Optional.of(row.get(7)),
                Optional.of(row.get(5)).filter(unit -> !unit.isEmpty()),
                range.stream().findFirst().map(BigDecimal::new),
                range.stream().skip(1).filter(max -> !max.isEmpty()).findFirst().map(BigDecimal::new),
                choices(values),
                row.get(4)
                        .chars()
                        .mapToObj(letter -> requireNonNull(TRAITS.get((char) letter)))
                        .collect(Collectors.toUnmodifiableSet()));
        return new Setting(
                parameter,
                new Attribute(path.get(0), path.get(1), path.get(2)),
                form,
                size,
                requireNonNull(STORES.get(row.get(3))));
    }

    private static DataType typeOf(Form form, int size) {
        return switch (form) {
            case FLAG -> DataType.BOOL;
            case TEXT -> DataType.STRING;
            case FLOAT, FILTER -> DataType.FLOAT32;
            case WHOLE, LIMIT_SOURCE, ASSEMBLY ->
                size == 1 ? DataType.UINT8 : size == 2 ? DataType.UINT16 : DataType.UINT32;
        };
    }

    private static Map<Long, String> choices(String values) {
        if (values.startsWith("units, ")) {
            return Texts.units(split(values, "=").get(1));
        }
        Map<Long, String> choices = new LinkedHashMap<>();
        if (values.contains("=")) {
            split(values, ",").stream()
                    .map(choice -> split(choice, "="))
                    .forEach(pair -> choices.put(Long.decode(pair.get(0)), pair.get(1)));
        }
        return choices;
    }
}
