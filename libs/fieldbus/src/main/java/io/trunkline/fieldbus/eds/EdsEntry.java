package io.trunkline.fieldbus.eds;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code Key = field, field;} A field that is left out at the end is the same as an empty one. */
record EdsEntry(String key, int line, List<Field> fields) {
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,320}(\\.\\d{0,60})?|\\.\\d{1,60})([eE][-+]?\\d{1,3})?");
    private static final Pattern HEX = Pattern.compile("(-?)0[xX](\\p{XDigit}{1,16})");
    private static final Pattern BINARY = Pattern.compile("0[bB]([01]{1,64})");
    private static final int LONGEST_QUOTED = 40;

    record Field(int line, String text) {}

    static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text) + "'";
    }

    static Optional<BigDecimal> numberIn(String text) {
        Matcher hex = HEX.matcher(text);
        if (hex.matches()) {
            return Optional.of(new BigDecimal(new BigInteger(hex.group(1) + hex.group(2), 16)));
        }
        Matcher binary = BINARY.matcher(text);
        if (binary.matches()) {
            return Optional.of(new BigDecimal(new BigInteger(binary.group(1), 2)));
        }
        return DECIMAL.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }

    List<String> texts() {
        return fields.stream().map(Field::text).toList();
    }

    String text(int index) {
        return index < fields.size() ? fields.get(index).text() : "";
    }

    Optional<BigDecimal> number(int index, String what) throws EdsException {
        Optional<BigDecimal> number = numberIn(text(index));
        if (number.isEmpty() && !text(index).isEmpty()) {
            throw wrong(index, what, "is not a number; write it like 12 or 0x0C");
        }
        return number;
    }

    Optional<Integer> whole(int index, String what, int most) throws EdsException {
        Optional<BigDecimal> number = number(index, what);
        if (number.isPresent()
                && (number.get().signum() < 0
                        || number.get().doubleValue() > most
                        || number.get().stripTrailingZeros().scale() > 0)) {
            throw wrong(index, what, "is out of range; use a whole number from 0 to " + most);
        }
        return number.map(BigDecimal::intValue);
    }

    int required(int index, String what, int most) throws EdsException {
        return whole(index, what, most)
                .orElseThrow(
                        () -> new EdsException(line, key + " has no " + what + "; give it as field " + (index + 1)));
    }

    private EdsException wrong(int index, String what, String why) {
        return new EdsException(
                fields.get(index).line(), "the " + what + " of " + key + ", " + quote(text(index)) + ", " + why);
    }
}
