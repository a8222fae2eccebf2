package io.trunkline.fieldbus.gsd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parameters and lists of texts that a file defines, by their numbers. */
final class Definitions {
    private static final int MOST_CHOICES = 1000;

    private final Map<Integer, Map<Long, String>> texts = new HashMap<>();
    private final Map<Integer, GsdParameter> parameters = new LinkedHashMap<>();

    List<GsdParameter> all() {
        return List.copyOf(parameters.values());
    }

    GsdParameter parameter(int number, Statement reference) throws GsdException {
        GsdParameter parameter = parameters.get(number);
        if (parameter == null) {
            throw reference.wrong("names parameter " + number + ", which no ExtUserPrmData defines");
        }
        return parameter;
    }

    void addTexts(Statement head, List<Statement> body) throws GsdException {
        int number = head.expect('=').lastNumber(Integer.MAX_VALUE);
        Map<Long, String> list = new LinkedHashMap<>();
        for (Statement statement : body) {
            if (statement.keyword().equals("text")) {
                long value = statement.expect('(').number();
                list.putIfAbsent(value, statement.expect(')').expect('=').text());
            }
        }
        if (list.size() > MOST_CHOICES) {
            throw head.wrong("has " + list.size() + " texts, past the limit of " + MOST_CHOICES);
        }
        define(texts, number, Collections.unmodifiableMap(list), head);
    }

    void addParameter(Statement head, List<Statement> body, List<Gsd.Warning> warnings) throws GsdException {
        int number = head.expect('=').number(Integer.MAX_VALUE);
        String name = head.text();
        Map<Long, String> words = Map.of();
        List<Statement> types = new ArrayList<>();
        for (Statement statement : body) {
            if (statement.keyword().equals("prm_text_ref")) {
                int list = statement.expect('=').lastNumber(Integer.MAX_VALUE);
                words = texts.getOrDefault(list, Map.of());
                if (!texts.containsKey(list)) {
                    warnings.add(new Gsd.Warning(statement.line(), "there is no PrmText " + list));
                }
            } else if (statement.keyword().matches("bit|bitarea|(un)?signed(8|16|32)")) {
                types.add(statement);
            }
        }
        if (types.size() != 1) {
            throw head.wrong(number + " needs one line with its type, default and range, like 'Unsigned8 0 0-255'");
        }
        GsdParameter parameter = typed(number, name, types.get(0), words);
        if (!parameter.allows(parameter.defaultValue())) {
            warnings.add(new Gsd.Warning(types.get(0).line(), "the default of '" + name + "' is not among its values"));
        }
        define(parameters, number, parameter, head);
    }

    private static GsdParameter typed(int number, String name, Statement type, Map<Long, String> words)
            throws GsdException {
        int firstBit = 0;
        int bits;
        if (type.keyword().startsWith("bit")) {
            firstBit = type.expect('(').number(Byte.SIZE - 1);
            bits = (type.take('-') ? type.number(Byte.SIZE - 1) : firstBit) - firstBit + 1;
            type.expect(')');
            if (bits < 1) {
                throw type.wrong("has its bits in the wrong order; put the lower first");
            }
        } else {
            bits = Integer.parseInt(type.keyword().replaceAll("\\D", ""));
        }
        boolean signed = type.keyword().startsWith("signed");
        long usual = type.number();
        List<Long> listed = new ArrayList<>(List.of(type.number()));
        if (type.take('-')) {
            long max = type.number();
            type.end();
            return new GsdParameter(number, name, firstBit, bits, signed, usual, listed.get(0), max, List.of(), words);
        }
        while (type.take(',')) {
            listed.add(type.number());
        }
        type.end();
        long min = Collections.min(listed);
        long max = Collections.max(listed);
        return new GsdParameter(number, name, firstBit, bits, signed, usual, min, max, List.copyOf(listed), words);
    }

    private static <T> void define(Map<Integer, T> known, int number, T value, Statement head) throws GsdException {
        T before = known.putIfAbsent(number, value);
        if (before != null && !before.equals(value)) {
            throw head.wrong(number + " is defined twice, in different ways; keep one");
        }
    }
}
