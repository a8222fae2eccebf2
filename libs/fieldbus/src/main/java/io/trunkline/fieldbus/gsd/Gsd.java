package io.trunkline.fieldbus.gsd;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What a GSD file says of a slave.
 *
 * @param leastInterval the shortest time between two polls
 * @param station the user parameters that come before those of the modules
 * @param parameters all that the file defines, wherever they are placed
 */
public record Gsd(
        String vendor,
        String name,
        String revision,
        int ident,
        List<Integer> bauds,
        Set<Feature> features,
        Duration leastInterval,
        Limits limits,
        ParameterBlock station,
        List<GsdModule> modules,
        List<GsdParameter> parameters,
        DiagnosisTexts texts,
        List<Warning> warnings) {
    public static final int MOST_BYTES = 8 * 1024 * 1024;

    /** What a slave may be able to do. */
    public enum Feature {
        MODULAR,
        SYNC,
        FREEZE,
        SET_ADDRESS,
        /** Its watchdog can count in steps of 1 ms. */
        FINE_WATCHDOG
    }

    /** All but the first are in bytes. Where the file gives none, the limit is that of a telegram. */
    public record Limits(int modules, int inputs, int outputs, int data, int userParameters) {}

    /** A flaw that does not keep the file from loading. */
    public record Warning(int line, String message) {}

    public static Gsd parse(String text) throws GsdException {
        return new GsdReader(text).read();
    }

    /** Whether a text is meant as a GSD file, even one that has lost its first lines. */
    public static boolean resembles(String text) {
        return Statements.SIGN.matcher(text).find();
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** The form in which names are compared, since makers pad and align them with blanks. */
    public static String folded(String name) {
        return name.strip().replaceAll("[\\s\\h]+", " ").toLowerCase(Locale.ROOT);
    }

    /** Names that tell things apart: those that share one get {@code (1)}, {@code (2)} and so on after it. */
    static List<String> distinct(List<String> names) {
        Map<String, Integer> counts = new HashMap<>();
        names.forEach(name -> counts.merge(folded(name), 1, Integer::sum));
        Map<String, Integer> last = new HashMap<>();
        List<String> keys = new ArrayList<>();
        for (String name : names) {
            String key = name;
            if (name.isEmpty() || counts.getOrDefault(folded(name), 0) > 1) {
                do {
                    key = (name + " (" + last.merge(folded(name), 1, Integer::sum) + ")").strip();
                } while (counts.containsKey(folded(key)));
            }
            keys.add(key);
        }
        return keys;
    }
}
