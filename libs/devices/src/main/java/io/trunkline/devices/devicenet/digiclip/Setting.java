package io.trunkline.devices.devicenet.digiclip;

import io.trunkline.devices.Command;
import io.trunkline.devices.Parameter;
import io.trunkline.devices.Setback;
import io.trunkline.devices.devicenet.Errands;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/**
 * A parameter, and where and how the amplifier keeps it.
 *
 * @param size its bytes on the wire; for a text, its characters
 */
record Setting(Parameter parameter, Attribute attribute, Form form, int size, Store store) {
    private static final int LOWEST_FILTER_CODE = 110;
    private static final List<BigDecimal> FILTER_HERTZ = Stream.of(
                    "0.05", "0.1", "0.2", "0.5", "1", "2", "5", "10", "20", "50", "100")
            .map(BigDecimal::new)
            .toList();

    /** How its value goes on the wire. */
    enum Form {
        WHOLE,
        FLAG,
        FLOAT,
        TEXT,
        /** In hertz to us, and a code to the amplifier: a float of 0.1 lies above 0.1, and might round up to 0.2. */
        FILTER,
        /** Each source has a second code, which is read as the first. */
        LIMIT_SOURCE,
        /** An instance to us, and its distance from the lowest to the amplifier. */
        ASSEMBLY
    }

    /** What makes it outlast a power cycle. */
    enum Store {
        APPLICATION_SET,
        COMMUNICATION_SET,
        AT_ONCE,
        NOTHING
    }

    String name() {
        return parameter.name();
    }

    /** Whether it must be written in the width or form in which the amplifier gives it. */
    boolean needsPresentValue() {
        return form == Form.TEXT || form == Form.ASSEMBLY || store == Store.AT_ONCE;
    }

    Object decode(Bytes value) {
        return switch (form) {
            case TEXT -> Texts.in(value);
            case FLAG -> number(value) != 0;
            case WHOLE -> BigDecimal.valueOf(number(value));
            case ASSEMBLY -> BigDecimal.valueOf(selector().instanceIn(value).orElseThrow(() -> senseless(value)));
            case LIMIT_SOURCE -> BigDecimal.valueOf(firstCodeOf(number(value)));
            case FLOAT -> {
                float real = Float.intBitsToFloat((int) number(value));
                if (!Float.isFinite(real)) {
                    throw senseless(value);
                }
                yield shortest(real);
            }
            case FILTER -> {
                int step = (int) number(value) - LOWEST_FILTER_CODE;
                if (step < 0 || step >= FILTER_HERTZ.size()) {
                    throw senseless(value);
                }
                yield FILTER_HERTZ.get(step);
            }
        };
    }

    Bytes encode(Object value, Bytes present) {
        return switch (form) {
            case TEXT -> Texts.like(present, value.toString().strip(), size);
            case FLAG, WHOLE, LIMIT_SOURCE -> Bytes.ofNumber(Command.Argument.asWhole(value), size);
            case ASSEMBLY ->
                Bytes.ofNumber(Command.Argument.asWhole(value) - selector().first(), present.size());
            case FLOAT -> Bytes.ofNumber(Float.floatToIntBits(((BigDecimal) value).floatValue()), size);
            case FILTER -> Bytes.of(LOWEST_FILTER_CODE + FILTER_HERTZ.indexOf(filterFor((BigDecimal) value)));
        };
    }

    Object asStored(Object value) {
        return switch (form) {
            case TEXT -> value.toString().strip();
            case FLOAT -> shortest(((BigDecimal) value).floatValue());
            case FILTER -> filterFor((BigDecimal) value);
            case WHOLE, FLAG, LIMIT_SOURCE, ASSEMBLY -> value;
        };
    }

    Selector selector() {
        return Stream.of(Selector.values())
                .filter(selector -> selector.attribute().equals(attribute))
                .findFirst()
                .orElseThrow();
    }

    private static BigDecimal filterFor(BigDecimal hertz) {
        return FILTER_HERTZ.stream()
                .filter(step -> step.compareTo(hertz) >= 0)
                .findFirst()
                .orElseThrow(() -> Setback.refusal("it has no filter above 100 Hz"));
    }

    private static long firstCodeOf(long code) {
        long rest = code & 0x00FF_FFFFL;
        return switch ((int) (code >> 24)) {
            case 0x91 -> 0x6100_0000L | rest;
            case 0x30 -> 0x2000_0000L | rest;
            default -> code;
        };
    }

    private static BigDecimal shortest(float real) {
        return new BigDecimal(Float.toString(real));
    }

    private long number(Bytes value) {
        return Errands.numberIn(value, attribute, size);
    }

    private Setback senseless(Bytes value) {
        return Setback.failure("it gives " + value + " for " + name() + ", which is no such value");
    }
}
