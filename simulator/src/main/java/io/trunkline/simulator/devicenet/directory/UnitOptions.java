package io.trunkline.simulator.devicenet.directory;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** A device's options in the plant file. To a simulator they say how the unit is already set. */
public record UnitOptions(String type, Map<String, String> values) {
    /** One of the constants, written in any letter case and with hyphens. */
    public <E extends Enum<E>> E choice(String name, E fallback) {
        String text = values.get(name);
        if (text == null) {
            return fallback;
        }
        List<E> all = List.of(fallback.getDeclaringClass().getEnumConstants());
        List<String> words = all.stream()
                .map(one -> one.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        int index = words.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw wrong(name, "one of " + words);
        }
        return all.get(index);
    }

    /** Decimal, or hexadecimal after 0x. */
    public int number(String name, int fallback, IntPredicate allowed, String expected) {
        String text = values.get(name);
        if (text == null) {
            return fallback;
        }
        if (!text.matches("[1-9][0-9]{0,5}|0[xX]\\p{XDigit}{1,4}") || !allowed.test(Integer.decode(text))) {
            throw wrong(name, expected);
        }
        return Integer.decode(text);
    }

    public int oneOf(String name, int fallback, List<Integer> allowed) {
        return number(name, fallback, allowed::contains, "one of " + new TreeSet<>(allowed));
    }

    public IllegalArgumentException wrong(String name, String expected) {
        return new IllegalArgumentException(
                "a simulated %s cannot have %s: %s; use %s".formatted(type, name, values.get(name), expected));
    }
}
