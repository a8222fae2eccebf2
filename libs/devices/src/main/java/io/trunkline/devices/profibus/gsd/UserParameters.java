package io.trunkline.devices.profibus.gsd;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Names;
import io.trunkline.devices.Parameter;
import io.trunkline.fieldbus.gsd.Gsd;
import io.trunkline.fieldbus.gsd.GsdParameter;
import io.trunkline.fieldbus.gsd.ParameterBlock;
import io.trunkline.fieldbus.gsd.Station;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The user parameters of a station, as a twin shows them. Only the plant file changes them. */
final class UserParameters {
    private static final int MOST_CHOICES = 64;
    private static final int LONGEST_LABEL = 120;

    private final Names names = new Names();
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<String, BigDecimal> values = new HashMap<>();

    UserParameters(Gsd gsd, Station station) {
        add("", gsd.station(), station.userParameters());
        for (int i = 0; i < station.slots().size(); i++) {
            Station.Slot slot = station.slots().get(i);
            add("Slot " + (i + 1) + ": ", slot.module().block(), slot.parameters());
        }
    }

    private void add(String place, ParameterBlock block, Bytes bytes) {
        for (ParameterBlock.Field field : block.fields()) {
            GsdParameter source = field.parameter();
            String label = place + field.name();
            String name = names.claim(label, source.number());
            values.put(name, BigDecimal.valueOf(ParameterBlock.valueOf(field, bytes)));
            parameters.add(new Parameter(
                    name,
                    typeOf(source),
                    Optional.of(label.substring(0, Math.min(label.length(), LONGEST_LABEL))),
                    Optional.empty(),
                    Optional.of(BigDecimal.valueOf(source.min())),
                    Optional.of(BigDecimal.valueOf(source.max())),
                    choicesOf(source),
                    Set.of(Parameter.Trait.READ_ONLY, Parameter.Trait.HAZARDOUS)));
        }
    }

    private static DataType typeOf(GsdParameter source) {
        return switch (source.bytes()) {
            case 1 -> source.signed() ? DataType.INT8 : DataType.UINT8;
            case 2 -> source.signed() ? DataType.INT16 : DataType.UINT16;
            default -> source.signed() ? DataType.INT32 : DataType.UINT32;
        };
    }

    /** Texts are choices only where every value has one. */
    private static Map<Long, String> choicesOf(GsdParameter source) {
        Map<Long, String> choices = new TreeMap<>(source.texts());
        choices.keySet().removeIf(value -> !source.allows(value));
        long count = source.listed().isEmpty()
                ? source.max() - source.min() + 1
                : source.listed().size();
        return choices.size() == count && count <= MOST_CHOICES ? Collections.unmodifiableMap(choices) : Map.of();
    }

    List<Parameter> all() {
        return List.copyOf(parameters);
    }

    Optional<BigDecimal> value(String name) {
        return Optional.ofNullable(values.get(name));
    }
}
