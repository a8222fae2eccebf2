package io.trunkline.events;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks what is asked against a descriptor, alike in a service and in the agent. It collects every mistake, by name,
 * and gives the values as a driver takes them.
 */
public final class Vetting {
    private static final Pattern WHOLE = Pattern.compile("(u?)int(8|16|32|64)");
    private static final Pattern LINE = Pattern.compile("[^\\p{Cc}\\p{Cs}]{0,255}");
    private static final int MOST_LISTED = 10;

    private final Map<String, Object> values = new LinkedHashMap<>();
    private final List<String> mistakes = new ArrayList<>();
    private final List<String> hazards = new ArrayList<>();

    private Vetting() {}

    public static Vetting ofCommand(Descriptor device, String name, Map<String, ?> arguments) {
        Vetting vetting = new Vetting();
        Map<String, Descriptor.CommandDefinition> known = byName(device.commands(), Descriptor.CommandDefinition::name);
        vetting.checkNames(List.of(name), known.keySet(), "command", "a " + device.type());
        Descriptor.CommandDefinition command = known.get(name);
        if (command != null) {
            vetting.checkArguments(command, arguments);
        }
        return vetting;
    }

    /** The values come in the order in which they must be written. */
    public static Vetting ofWriting(Descriptor device, Map<String, ?> wanted) {
        Vetting vetting = ofReading(device, wanted.keySet());
        for (Descriptor.ParameterDefinition parameter : device.parameters()) {
            if (wanted.containsKey(parameter.name())) {
                vetting.checkParameter(parameter, wanted.get(parameter.name()));
            }
        }
        return vetting;
    }

    public static Vetting ofReading(Descriptor device, Collection<String> names) {
        Vetting vetting = new Vetting();
        Set<String> known = byName(device.parameters(), Descriptor.ParameterDefinition::name)
                .keySet();
        vetting.checkNames(names, known, "parameter", "a " + device.type());
        return vetting;
    }

    /** All that is wrong, in one text. */
    public Optional<String> mistakes() {
        return mistakes.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", mistakes));
    }

    public Map<String, Object> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The names of what needs a second person's approval. */
    public List<String> hazards() {
        return List.copyOf(hazards);
    }

    private void checkArguments(Descriptor.CommandDefinition command, Map<String, ?> given) {
        if (command.hazardous()) {
            hazards.add(command.name());
        }
        Set<String> known =
                byName(command.arguments(), Descriptor.ArgumentDefinition::name).keySet();
        checkNames(given.keySet(), known, "argument", command.name());
        for (Descriptor.ArgumentDefinition argument : command.arguments()) {
            Object value = given.get(argument.name());
            if (value == null && argument.required()) {
                mistakes.add(command.name() + " needs the argument '" + argument.name() + "'");
            } else if (value instanceof String text
                    && !argument.choices().isEmpty()
                    && !argument.choices().contains(text)) {
                mistakes.add(
                        argument.name() + " cannot be " + quoted(text) + " (" + advice(text, argument.choices()) + ")");
            } else if (value != null) {
                checkValue(argument.name(), argument.type(), argument.min(), argument.max(), value);
            }
        }
    }

    private void checkParameter(Descriptor.ParameterDefinition parameter, @Nullable Object value) {
        String name = parameter.name();
        if (parameter.traits().contains("read_only")) {
            mistakes.add(name + " can only be read");
            return;
        }
        if (parameter.hazardous()) {
            hazards.add(name);
        }
        checkValue(name, parameter.type(), parameter.min(), parameter.max(), value);
        if (values.get(name) instanceof BigDecimal number
                && !parameter.choices().isEmpty()
                && parameter.choices().stream()
                        .noneMatch(choice -> number.compareTo(BigDecimal.valueOf(choice.value())) == 0)) {
            mistakes.add(name + " must be one of "
                    + parameter.choices().stream()
                            .map(choice -> choice.value() + " (" + choice.label() + ")")
                            .collect(Collectors.joining(", ")));
        }
    }

    private void checkValue(
            String name, String type, @Nullable BigDecimal min, @Nullable BigDecimal max, @Nullable Object value) {
        if (type.equals("bool")) {
            take(name, value instanceof Boolean ? value : null, "true or false");
        } else if (type.equals("string")) {
            boolean fits = value instanceof String text && LINE.matcher(text).matches();
            take(name, fits ? value : null, "a text of up to 255 characters, on one line");
        } else {
            Range range = Range.of(type).within(min, max);
            take(name, numberIn(value).flatMap(range::admit).orElse(null), range.toString());
        }
    }

    private void take(String name, @Nullable Object value, String expected) {
        if (value == null) {
            mistakes.add(name + " must be " + expected);
        } else {
            values.put(name, value);
        }
    }

    private static Optional<BigDecimal> numberIn(@Nullable Object value) {
        if (value instanceof Boolean bit) {
            return Optional.of(bit ? BigDecimal.ONE : BigDecimal.ZERO);
        }
        return value instanceof Number number && Double.isFinite(number.doubleValue())
                ? Optional.of(new BigDecimal(number.toString()))
                : Optional.empty();
    }

    private record Range(boolean whole, BigDecimal min, BigDecimal max) {
        static Range of(String type) {
            Matcher whole = WHOLE.matcher(type);
            if (!whole.matches()) {
                BigDecimal most = BigDecimal.valueOf(type.equals("float32") ? 3.4028235E38 : Double.MAX_VALUE);
                return new Range(false, most.negate(), most);
            }
            boolean signed = whole.group(1).isEmpty();
            BigDecimal count = BigDecimal.valueOf(2).pow(Integer.parseInt(whole.group(2)) - (signed ? 1 : 0));
            return new Range(true, signed ? count.negate() : BigDecimal.ZERO, count.subtract(BigDecimal.ONE));
        }

        Range within(@Nullable BigDecimal least, @Nullable BigDecimal most) {
            return new Range(whole, least == null ? min : min.max(least), most == null ? max : max.min(most));
        }

        Optional<BigDecimal> admit(BigDecimal number) {
            return Optional.of(number)
                    .filter(given -> given.compareTo(min) >= 0 && given.compareTo(max) <= 0)
                    .filter(given -> !whole || given.stripTrailingZeros().scale() <= 0)
                    .map(given -> whole ? given.setScale(0, RoundingMode.UNNECESSARY) : given);
        }

        @Override
        public String toString() {
            return (whole ? "a whole number" : "a number") + " from " + min + " to " + max;
        }
    }

    private void checkNames(Collection<String> given, Set<String> known, String kind, String owner) {
        given.stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> mistakes.add(
                        owner + " has no " + kind + " " + quoted(name) + " (" + advice(name, known) + ")"));
    }

    private static <T> Map<String, T> byName(List<T> items, Function<T, String> name) {
        return items.stream()
                .collect(Collectors.toMap(name, item -> item, (first, second) -> first, LinkedHashMap::new));
    }

    private static String quoted(String text) {
        return "'" + text.substring(0, Math.min(text.length(), 64)) + "'";
    }

    /** The choices, those first that share the most pairs of letters with what was typed. */
    private static String advice(String typed, Collection<String> known) {
        if (known.isEmpty()) {
            return "it has none";
        }
        String word = quoted(typed).toLowerCase(Locale.ROOT);
        ToLongFunction<String> likeness = choice -> IntStream.range(1, choice.length())
                .filter(end -> word.contains(choice.substring(end - 1, end + 1)))
                .count();
        return "use "
                + known.stream()
                        .sorted(Comparator.comparingLong(likeness).reversed())
                        .limit(MOST_LISTED)
                        .collect(Collectors.joining(", "))
                + (known.size() > MOST_LISTED ? ", ..." : "");
    }
}
