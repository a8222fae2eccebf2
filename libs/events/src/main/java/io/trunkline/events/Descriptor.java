package io.trunkline.events;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that the services know of a device's type and place. They name no type themselves. */
public record Descriptor(
        String type,
        int address,
        @Nullable String area,
        Map<String, String> labels,
        List<PointDefinition> points,
        List<ParameterDefinition> parameters) {

    public Descriptor {
        Require.id(type, "type");
        labels = Require.entries(labels, "a value of labels");
        points = Require.items(points, "points");
        parameters = Require.items(parameters, "parameters");
    }

    /** Something that the device reports. */
    public record PointDefinition(
            String name,
            String type,
            @Nullable String label,
            @Nullable String unit,
            @Nullable Double deadband) {
        public PointDefinition {
            Require.id(name, "name");
            Require.id(type, "type");
            Require.scalar(deadband, "deadband");
        }
    }

    /** A setting that the device keeps. */
    public record ParameterDefinition(
            String name,
            String type,
            @Nullable String label,
            @Nullable String unit,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max,
            boolean hazardous) {
        public ParameterDefinition {
            Require.id(name, "name");
            Require.id(type, "type");
        }
    }
}
