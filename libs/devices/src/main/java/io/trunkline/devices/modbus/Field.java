package io.trunkline.devices.modbus;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Quality;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Scaling;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Values;
import java.math.BigDecimal;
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
