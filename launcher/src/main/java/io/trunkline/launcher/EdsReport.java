package io.trunkline.launcher;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.trunkline.devices.devicenet.eds.EdsModel;
import io.trunkline.fieldbus.eds.Eds;
import io.trunkline.fieldbus.eds.EdsParameter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code describe} says of an EDS file. Its components are the fields of the JSON. */
record EdsReport(
        String name,
        String network,
        int vendorId,
        String vendorName,
        int deviceType,
        String deviceTypeName,
        int productCode,
        String revision,
        String catalog,
        List<ConnectionView> connections,
        List<AssemblyView> assemblies,
        List<ParameterView> parameters) {

    record ConnectionView(String kind, List<ImageView> inputs, List<ImageView> outputs) {}

    record ImageView(String name, int size, @Nullable String path) {
        static ImageView of(Eds.Image image) {
            return new ImageView(image.name(), image.size(), textOf(image.attribute()));
        }
    }

    record AssemblyView(
            int number,
            String name,
            @Nullable Integer size,
            @Nullable String path,
            int members) {}

    /**
     * Limits and default are in the parameter's unit, unless it is {@code raw}.
     *
     * @param key its name in plant files, twins and rules
     */
    record ParameterView(
            int number,
            String name,
            String key,
            @Nullable String type,
            @Nullable String path,
            String unit,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max,
            @Nullable BigDecimal defaultValue,
            boolean readOnly,
            boolean scaled,
            boolean raw,
            Map<Long, String> choices,
            String help) {

        static ParameterView of(EdsParameter source, String key) {
            EdsParameter.Scale scale = source.scale().orElse(EdsParameter.Scale.NONE);
            return new ParameterView(
                    source.number(),
                    source.name(),
                    key,
                    textOf(source.type()),
                    textOf(source.attribute()),
                    source.unit(),
                    source.min().map(scale::shown).orElse(null),
                    source.max().map(scale::shown).orElse(null),
                    source.defaultValue().map(scale::shown).orElse(null),
                    source.readOnly(),
                    !scale.changesNothing(),
                    source.scale().isEmpty(),
                    source.choices(),
                    source.help());
        }

        String text() {
            List<String> facts = new ArrayList<>(List.of(requireNonNullElse(type, "unknown type")));
            Optional.ofNullable(path).ifPresent(known -> facts.add("at " + known));
            if (min != null || max != null) {
                facts.add((min == null ? "" : "from " + min + " ") + (max == null ? "up" : "to " + max));
            }
            Optional.ofNullable(defaultValue).ifPresent(known -> facts.add("default " + known));
            facts.add(raw ? "raw" : unit.isEmpty() ? "" : "in " + unit);
            facts.add(scaled ? "scaled" : "");
            facts.add(readOnly ? "read-only" : "");
            facts.removeIf(String::isEmpty);
            StringBuilder text =
                    new StringBuilder("  " + number + " " + name + " (" + key + "): " + String.join(", ", facts));
            choices.forEach((value, meaning) -> text.append("\n      " + value + " = " + meaning));
            return text.toString();
        }
    }

    static EdsReport of(Eds eds) {
        Eds.Product product = eds.product();
        Map<Integer, String> keys = EdsModel.namesOf(eds);
        return new EdsReport(
                product.name(),
                eds.network(),
                product.vendor(),
                product.vendorName(),
                product.deviceType(),
                product.deviceTypeName(),
                product.productCode(),
                product.revision(),
                product.catalog(),
                eds.connections().stream()
                        .map(each -> new ConnectionView(
                                each.kind().toString(),
                                each.inputs().stream().map(ImageView::of).toList(),
                                each.outputs().stream().map(ImageView::of).toList()))
                        .toList(),
                eds.assemblies().stream()
                        .map(each -> new AssemblyView(
                                each.number(),
                                each.name(),
                                each.size().orElse(null),
                                textOf(each.attribute()),
                                each.members().size()))
                        .toList(),
                eds.parameters().stream()
                        .map(each -> ParameterView.of(each, requireNonNull(keys.get(each.number()))))
                        .toList());
    }

    private static @Nullable String textOf(Optional<?> value) {
        return value.map(Object::toString).orElse(null);
    }

    String text() {
        List<String> lines = new ArrayList<>();
        lines.add(name + ", on " + network);
        lines.add("  vendor " + vendorId + " " + vendorName);
        lines.add("  device type " + deviceType + " " + deviceTypeName);
        lines.add("  product code " + productCode + (revision.isEmpty() ? "" : ", revision " + revision));
        if (!connections.isEmpty()) {
            lines.add("\nConnections and their images, the defaults first");
        }
        for (ConnectionView connection : connections) {
            lines.add("  " + connection.kind());
            connection
                    .inputs()
                    .forEach(image -> lines.add("    in: " + image.name() + extent(image.size(), image.path())));
            connection
                    .outputs()
                    .forEach(image -> lines.add("    out: " + image.name() + extent(image.size(), image.path())));
        }
        lines.add("\nAssemblies: " + assemblies.size());
        assemblies.forEach(
                each -> lines.add("  " + each.number() + " " + each.name() + extent(each.size(), each.path())));
        lines.add("\nParameters: " + parameters.size());
        parameters.forEach(parameter -> lines.add(parameter.text()));
        return String.join("\n", lines);
    }

    private static String extent(@Nullable Integer size, @Nullable String path) {
        return (size == null ? "" : ", " + size + (size == 1 ? " byte" : " bytes"))
                + (path == null ? "" : ", at " + path);
    }
}
