package io.trunkline.launcher;

import io.trunkline.fieldbus.gsd.DiagnosisTexts;
import io.trunkline.fieldbus.gsd.Gsd;
import io.trunkline.fieldbus.gsd.GsdModule;
import io.trunkline.fieldbus.gsd.GsdParameter;
import io.trunkline.fieldbus.gsd.ParameterBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What {@code describe} says of a GSD file. Its components are the fields of the JSON. */
record GsdReport(
        String vendor,
        String name,
        String revision,
        int ident,
        List<Integer> bauds,
        List<String> features,
        Gsd.Limits limits,
        List<ModuleView> modules,
        List<ParameterView> parameters,
        List<DiagnosisView> diagnosis) {

    /** The sizes are in bytes. */
    record ModuleView(
            String name, String identifiers, int inputs, int outputs, boolean preset, List<ParameterView> parameters) {
        static ModuleView of(GsdModule module) {
            return new ModuleView(
                    module.name(),
                    module.identifiers().toString(),
                    module.inputs(),
                    module.outputs(),
                    module.preset(),
                    ParameterView.of(module.block()));
        }

        String text() {
            return "  \"" + name + "\": " + identifiers + ", bytes in " + inputs + ", out " + outputs
                    + (preset ? ", preset" : "");
        }
    }

    record ParameterView(
            String name,
            int number,
            int offset,
            String type,
            long defaultValue,
            long min,
            long max,
            String range,
            Map<Long, String> choices) {
        static List<ParameterView> of(ParameterBlock block) {
            return block.fields().stream().map(ParameterView::of).toList();
        }

        private static ParameterView of(ParameterBlock.Field field) {
            GsdParameter source = field.parameter();
            Map<Long, String> choices = new TreeMap<>(source.texts());
            choices.keySet().removeIf(value -> !source.allows(value));
            return new ParameterView(
                    field.name(),
                    source.number(),
                    field.offset(),
                    source.type(),
                    source.defaultValue(),
                    source.min(),
                    source.max(),
                    source.range(),
                    choices);
        }

        String text(String indent) {
            StringBuilder text = new StringBuilder(indent + "\"" + name + "\": " + type + " at byte " + offset + ", "
                    + range + ", default " + defaultValue);
            choices.forEach((value, meaning) -> text.append("\n" + indent + "    " + value + " = " + meaning));
            return text.toString();
        }
    }

    record DiagnosisView(String where, long value, String text) {}

    static GsdReport of(Gsd gsd) {
        List<DiagnosisView> diagnosis = new ArrayList<>();
        for (DiagnosisTexts.Area area : gsd.texts().areas()) {
            String where = area.firstBit() == area.lastBit()
                    ? "bit " + area.firstBit()
                    : "bits " + area.firstBit() + "-" + area.lastBit();
            area.values().forEach((value, text) -> diagnosis.add(new DiagnosisView(where, value, text)));
        }
        gsd.texts().channels().forEach((error, text) -> diagnosis.add(new DiagnosisView("channel error", error, text)));
        return new GsdReport(
                gsd.vendor(),
                gsd.name(),
                gsd.revision(),
                gsd.ident(),
                gsd.bauds(),
                gsd.features().stream()
                        .map(feature -> feature.name().toLowerCase(Locale.ROOT))
                        .toList(),
                gsd.limits(),
                gsd.modules().stream().map(ModuleView::of).toList(),
                ParameterView.of(gsd.station()),
                diagnosis);
    }

    String text() {
        List<String> lines = new ArrayList<>();
        lines.add(name + ", on PROFIBUS DP");
        lines.add("  vendor " + vendor);
        lines.add("  ident 0x%04X".formatted(ident) + (revision.isEmpty() ? "" : ", revision " + revision));
        lines.add("  bauds " + listed(bauds));
        lines.add("  features " + listed(features));
        lines.add("  at most " + limits.modules() + " modules, " + limits.inputs() + " bytes in, " + limits.outputs()
                + " bytes out, " + limits.userParameters() + " bytes of user parameters");
        lines.add("\nParameters of the station: " + parameters.size());
        parameters.forEach(parameter -> lines.add(parameter.text("  ")));
        lines.add("\nModules: " + modules.size());
        for (ModuleView module : modules) {
            lines.add(module.text());
            module.parameters().forEach(parameter -> lines.add(parameter.text("      ")));
        }
        lines.add("\nDiagnosis texts: " + diagnosis.size());
        diagnosis.forEach(each -> lines.add("  " + each.where() + " = " + each.value() + ": " + each.text()));
        return String.join("\n", lines);
    }

    private static String listed(List<?> items) {
        return items.isEmpty() ? "none" : items.stream().map(Object::toString).collect(Collectors.joining(", "));
    }
}
