package io.trunkline.simulator;

import java.util.List;
import java.util.Map;

/** The four builds of a Eurotherm REMIO, which are the same on either bus. */
public final class RemioVariants {
    private static final List<String> NAMES = List.of("basic", "16-tpo", "32-tpo", "48-tpo");

    private RemioVariants() {}

    /** How many TPO modules the option {@code variant} stands for. It is 48-tpo unless given. */
    public static int tpoModules(Map<String, String> options) {
        String variant = options.getOrDefault("variant", "48-tpo");
        if (!NAMES.contains(variant)) {
            throw new IllegalArgumentException(
                    "'" + variant + "' is not a REMIO variant; use " + String.join(", ", NAMES));
        }
        return NAMES.indexOf(variant);
    }
}
