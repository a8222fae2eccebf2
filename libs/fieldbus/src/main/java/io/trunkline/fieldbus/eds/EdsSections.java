package io.trunkline.fieldbus.eds;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The entries of a file by section and key, in any letter case, with the warnings that reading it has given. */
final class EdsSections {
    private static final int MOST_WARNINGS = 100;
    private static final int MOST_NUMBERED = 20_000;

    /** Which of two such entries counts would be a guess about what a device is, or about where a write goes. */
    private static final Pattern DECISIVE =
            Pattern.compile("(?i)Device/(VendCode|ProdType|ProdCode)|Params/Param\\d+|IO_Info/(In|Out)put\\d+");

    private record Section(int line, Map<String, EdsEntry> entries) {}

    private final Map<String, Section> sections = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<Eds.Warning> warnings = new ArrayList<>();

    void open(String section, int line) {
        sections.putIfAbsent(section, new Section(line, new TreeMap<>(String.CASE_INSENSITIVE_ORDER)));
    }

    void add(String section, EdsEntry entry) throws EdsException {
        EdsEntry first = requireNonNull(sections.get(section)).entries().putIfAbsent(entry.key(), entry);
        if (first != null && !first.texts().equals(entry.texts())) {
            String twice = entry.key() + " is already given on line " + first.line() + ", with other values";
            if (DECISIVE.matcher(section + "/" + entry.key()).matches()) {
                throw new EdsException(entry.line(), twice + "; keep one");
            }
            warn(entry.line(), twice + "; the first counts");
        }
    }

    Optional<Integer> lineOf(String section) {
        return Optional.ofNullable(sections.get(section)).map(Section::line);
    }

    Optional<EdsEntry> get(String section, String key) {
        return Optional.ofNullable(sections.get(section))
                .map(found -> found.entries().get(key));
    }

    String text(String section, String key) {
        return get(section, key).map(entry -> entry.text(0)).orElse("");
    }

    /** The entries Param1, Param2 and so on, by their numbers. */
    SortedMap<Integer, EdsEntry> numbered(String section, String stem) throws EdsException {
        SortedMap<Integer, EdsEntry> found = new TreeMap<>();
        Section whole = sections.get(section);
        for (EdsEntry entry :
                whole == null ? List.<EdsEntry>of() : whole.entries().values()) {
            Optional<Integer> number = numberOf(entry.key(), stem);
            if (number.isPresent() && found.put(number.get(), entry) != null) {
                throw new EdsException(entry.line(), stem + number.get() + " is given twice; keep one");
            }
            if (found.size() > MOST_NUMBERED) {
                throw new EdsException(
                        entry.line(), "[" + section + "] has more entries than the limit of " + MOST_NUMBERED);
            }
        }
        return found;
    }

    static Optional<Integer> numberOf(String key, String stem) {
        if (!key.regionMatches(true, 0, stem, 0, stem.length())) {
            return Optional.empty();
        }
        String digits = key.substring(stem.length());
        return digits.matches("\\d{1,9}") ? Optional.of(Integer.valueOf(digits)) : Optional.empty();
    }

    void warn(int line, String message) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(new Eds.Warning(line, message));
        }
    }

    List<Eds.Warning> warnings() {
        return warnings.stream()
                .sorted(Comparator.comparingInt(Eds.Warning::line))
                .toList();
    }
}
