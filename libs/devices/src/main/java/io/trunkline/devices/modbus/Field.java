package io.trunkline.devices.modbus;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Quality;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Scaling;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * Where one value lies in a device, and how it is coded.
 *
 * @param bit for a bool in a register, which bit it is; if empty, any value but 0 is true
 * @param wordOrder if empty, the device's order holds
 * @param errorValues raw numbers that stand for a quality
 */
public record Field(
        Span span,
        DataType type,
        Optional<Integer> bit,
        Optional<WordOrder> wordOrder,
        Scaling scaling,
        Map<BigDecimal, Quality> errorValues) {

    public Reading decode(Values values, WordOrder deviceOrder) {
        if (type == DataType.BOOL) {
            return Reading.good((values.get(0) & bit.map(index -> 1 << index).orElse(0xFFFF)) != 0);
        }
        if (type == DataType.STRING) {
            return Reading.good(text(values));
        }
        boolean lowFirst = wordOrder.orElse(deviceOrder) == WordOrder.LOW_FIRST;
        long bits = 0;
        for (int i = 0; i < values.size(); i++) {
            bits = (bits << Short.SIZE) | values.get(lowFirst ? values.size() - 1 - i : i);
        }
        Number raw = type.number(bits);
        for (Map.Entry<BigDecimal, Quality> error : errorValues.entrySet()) {
            if (isSame(raw, error.getKey())) {
                return Reading.none(error.getValue());
            }
        }
        return scaling.apply(raw);
    }

    /**
     * What the span must hold for a BigDecimal, a Boolean or a String.
     *
     * @param register for a bit in a register, what that holds now, whose other bits are kept
     * @throws IllegalArgumentException if the value is of another type, out of range, or between two steps
     */
    public Values encode(Object value, WordOrder deviceOrder, int register) {
        if (type == DataType.BOOL && value instanceof Boolean on) {
            int mask = 1 << bit.orElse(0);
            int others = bit.isPresent() ? register & ~mask : 0;
            return Values.of(on ? others | mask : others);
        }
        if (type == DataType.STRING && value instanceof String text) {
            return wordsOf(text);
        }
        if (!type.isNumber() || !(value instanceof BigDecimal number)) {
            throw new IllegalArgumentException(value + " is not a " + type);
        }
        long bits = bitsOf(number);
        boolean lowFirst = wordOrder.orElse(deviceOrder) == WordOrder.LOW_FIRST;
        int[] words = new int[span.count()];
        Arrays.setAll(words, i -> (int) (bits >>> (Short.SIZE * (lowFirst ? i : words.length - 1 - i))) & 0xFFFF);
        return Values.of(words);
    }

    /** The nearest number that the field can hold. */
    public BigDecimal nearest(BigDecimal number) {
        return scaled(limited(isFloat() ? rawOf(number) : rawOf(number).setScale(0, RoundingMode.HALF_EVEN)));
    }

    private long bitsOf(BigDecimal number) {
        BigDecimal raw = isFloat() ? rawOf(number) : rawOf(number).setScale(0, RoundingMode.HALF_EVEN);
        if (limited(raw).compareTo(raw) != 0) {
            throw new IllegalArgumentException(
                    number + " does not fit a " + type + "; the nearest that does is " + nearest(number));
        }
        // A scaled value is read as a double, and what was read must be fit to be written again.
        if (!isFloat() && scaled(raw).doubleValue() != number.doubleValue()) {
            throw new IllegalArgumentException(number + " lies between two steps of "
                    + scaling.scale().abs() + "; the nearest is " + nearest(number));
        }
        return switch (type) {
            case FLOAT32 -> Float.floatToIntBits(raw.floatValue());
            case FLOAT64 -> Double.doubleToLongBits(raw.doubleValue());
            default -> raw.longValue();
        };
    }

    private boolean isFloat() {
        return type == DataType.FLOAT32 || type == DataType.FLOAT64;
    }

    private BigDecimal rawOf(BigDecimal number) {
        return number.subtract(scaling.offset()).divide(scaling.scale(), MathContext.DECIMAL128);
    }

    private BigDecimal scaled(BigDecimal raw) {
        return raw.multiply(scaling.scale()).add(scaling.offset());
    }

    private BigDecimal limited(BigDecimal raw) {
        if (isFloat()) {
            BigDecimal most = new BigDecimal(
                    type == DataType.FLOAT32 ? Float.toString(Float.MAX_VALUE) : Double.toString(Double.MAX_VALUE));
            return raw.min(most).max(most.negate());
        }
        boolean signed = type.number(-1).doubleValue() < 0;
        long top = 1L << (Byte.SIZE * type.bytes() - 1);
        BigDecimal least = new BigDecimal(type.number(signed ? top : 0).toString());
        return raw.max(least)
                .min(new BigDecimal(type.number(signed ? top - 1 : -1).toString()));
    }

    private Values wordsOf(String text) {
        int[] words = new int[span.count()];
        if (text.length() > 2 * words.length
                || text.chars().anyMatch(one -> one > 0xFF || Character.isISOControl(one))) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a text of up to " + 2 * words.length + " Latin-1 characters");
        }
        for (int i = 0; i < text.length(); i++) {
            words[i / 2] |= text.charAt(i) << (i % 2 == 0 ? Byte.SIZE : 0);
        }
        return Values.of(words);
    }

    private boolean isSame(Number raw, BigDecimal errorValue) {
        return switch (type) {
            case FLOAT32 -> raw.floatValue() == errorValue.floatValue();
            case FLOAT64 -> raw.doubleValue() == errorValue.doubleValue();
            default -> new BigDecimal(raw.toString()).compareTo(errorValue) == 0;
        };
    }

    /** The first character is in the high byte, and a NUL ends the text. */
    private static String text(Values values) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 2 * values.size(); i++) {
            char character = (char) ((values.get(i / 2) >> (i % 2 == 0 ? Byte.SIZE : 0)) & 0xFF);
            if (character == 0) {
                break;
            }
            text.append(Character.isISOControl(character) ? ' ' : character);
        }
        return text.toString().strip();
    }
}
