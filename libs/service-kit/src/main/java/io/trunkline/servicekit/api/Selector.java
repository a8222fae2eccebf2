package io.trunkline.servicekit.api;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks devices. A part that is empty or null picks all; the parts that are given must all hold. */
public record Selector(
        List<String> devices,
        @Nullable String type,
        @Nullable String area,
        Map<String, String> labels) {
    public boolean picks(String id, String deviceType, @Nullable String deviceArea, Map<String, String> deviceLabels) {
        return (devices.isEmpty() || devices.contains(id))
                && (type == null || type.equalsIgnoreCase(deviceType))
                && (area == null || area.equals(deviceArea))
                && deviceLabels.entrySet().containsAll(labels.entrySet());
    }
}
