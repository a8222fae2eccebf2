package io.trunkline.fieldbus.eds;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads [Params], with the enumerations there and in [EnumPar]. */
final class ParameterReader {
    private static final int PATH = 2;
    private static final int DESCRIPTOR = 3;
    private static final int TYPE = 4;
    private static final int SIZE = 5;
    private static final int NAME = 6;
    private static final int UNIT = 7;
    private static final int HELP = 8;
    private static final int MIN = 9;
    private static final int MAX = 10;
    private static final int DEFAULT = 11;
    private static final int MULTIPLIER = 12;
    private static final int DIVISOR = 13;
    private static final int BASE = 14;
    private static final int OFFSET = 15;
    private static final int FIRST_LINK = 16;
    private static final int DECIMALS = 20;

    private static final int SCALED = 1 << 2;
    private static final int LINKED = 1 << 3;
    private static final int READ_ONLY = 1 << 4;
    private static final int MONITOR = 1 << 5;
    private static final int EXTENDED_PRECISION = 1 << 6;

    private final EdsSections sections;
    private final int number;
    private final EdsEntry entry;

    private ParameterReader(EdsSections sections, int number, EdsEntry entry) {
        this.sections = sections;
        this.number = number;
        this.entry = entry;
    }

    static SortedMap<Integer, EdsParameter> read(EdsSections sections) throws EdsException {
        SortedMap<Integer, EdsParameter> parameters = new TreeMap<>();
        for (Map.Entry<Integer, EdsEntry> each :
                sections.numbered("Params", "Param").entrySet()) {
            parameters.put(each.getKey(), new ParameterReader(sections, each.getKey(), each.getValue()).parameter());
        }
        return parameters;
    }

    private EdsParameter parameter() throws EdsException {
        int descriptor = entry.whole(DESCRIPTOR, "descriptor", 0xFFFF).orElse(0);
        int size = entry.whole(SIZE, "size", 0xFFFF).orElse(0);
        Optional<CipType> type = CipType.of(entry.required(TYPE, "data type", 0xFFFF));
        if (type.isPresent()
                && !type.get().isString()
                && size != 0
                && size != type.get().size()) {
            warn("is a " + type.get() + " of " + size + " bytes, which cannot be; its type counts as unknown");
            type = Optional.empty();
        }
        Optional<BigDecimal> min = value(MIN, "minimum", type);
        Optional<BigDecimal> max = value(MAX, "maximum", type);
        int order = min.isPresent() && max.isPresent() ? min.get().compareTo(max.get()) : -1;
        if (order > 0) {
            warn("has its minimum above its maximum; it counts as read-only");
        }
        // Bits have no range, and many files fill both fields of a bit string or a text with 0.
        boolean limited = order < 0
                || (order == 0
                        && type.filter(t -> t.isBitString() || t.isString()).isEmpty());
        return new EdsParameter(
                number,
                entry.text(NAME),
                entry.text(UNIT),
                entry.text(HELP),
                !entry.text(PATH).isEmpty(),
                CipPath.attribute(entry.text(PATH)),
                type,
                size,
                (descriptor & READ_ONLY) != 0 || order > 0,
                (descriptor & MONITOR) != 0,
                limited ? min : Optional.empty(),
                limited ? max : Optional.empty(),
                value(DEFAULT, "default", type.filter(known -> !known.isString())),
                scale(descriptor),
                choices(type, min));
    }

    private Optional<BigDecimal> value(int index, String what, Optional<CipType> type) throws EdsException {
        return type.isEmpty() ? Optional.empty() : value(entry, index, what, type.get());
    }

    /** A signed value may be written as its bits: 0x8000 for -32768. */
    private static Optional<BigDecimal> value(EdsEntry from, int index, String what, CipType type) throws EdsException {
        Optional<BigDecimal> value = from.number(index, what);
        if (value.isPresent() && type.isSignedInteger() && from.text(index).matches("(?i)0[xb].*")) {
            int bits = type.size() * Byte.SIZE;
            if (value.get().toBigInteger().bitLength() == bits) {
                return Optional.of(value.get().subtract(new BigDecimal(BigInteger.ONE.shiftLeft(bits))));
            }
        }
        return value;
    }

    private Optional<EdsParameter.Scale> scale(int descriptor) throws EdsException {
        if ((descriptor & SCALED) == 0) {
            return Optional.of(EdsParameter.Scale.NONE);
        }
        for (int link = FIRST_LINK; link < DECIMALS && (descriptor & LINKED) != 0; link++) {
            if (!entry.text(link).matches("(0[xX])?0*")) {
                return Optional.empty();
            }
        }
        BigDecimal times = factor(MULTIPLIER, "multiplier").multiply(factor(BASE, "base"));
        BigDecimal over = factor(DIVISOR, "divisor");
        if (times.signum() == 0 || over.signum() == 0) {
            warn("is scaled with a factor of 0; its values stay raw");
            return Optional.empty();
        }
        if ((descriptor & EXTENDED_PRECISION) != 0) {
            over = over.scaleByPowerOfTen(entry.whole(DECIMALS, "decimals", 20).orElse(0));
        }
        BigDecimal offset = value(entry, OFFSET, "offset", CipType.INT).orElse(BigDecimal.ZERO);
        return Optional.of(new EdsParameter.Scale(offset, times, over));
    }

    private BigDecimal factor(int index, String what) throws EdsException {
        return entry.number(index, what).orElse(BigDecimal.ONE);
    }

    private Map<Long, String> choices(Optional<CipType> type, Optional<BigDecimal> min) throws EdsException {
        if (type.isEmpty() || type.get().isString() || type.get().isFloat()) {
            return Map.of();
        }
        SortedMap<Long, String> choices = new TreeMap<>();
        Optional<EdsEntry> pairs = sections.get("Params", "Enum" + number);
        Optional<EdsEntry> texts = sections.get("EnumPar", "Param" + number);
        if (pairs.isPresent()) {
            for (int i = 0; i < pairs.get().fields().size(); i += 2) {
                String meaning = pairs.get().text(i + 1);
                value(pairs.get(), i, "value", type.get()).ifPresent(value -> choices.put(value.longValue(), meaning));
            }
        } else if (texts.isPresent()) {
            long first = type.get().isBitString()
                    ? 0
                    : min.map(BigDecimal::longValue).orElse(0L);
            for (int i = 0; i < texts.get().fields().size(); i++) {
                if (!texts.get().text(i).isEmpty()) {
                    choices.put(first + i, texts.get().text(i));
                }
            }
        }
        return Collections.unmodifiableMap(choices);
    }

    private void warn(String message) {
        sections.warn(entry.line(), entry.key() + " " + message);
    }
}
