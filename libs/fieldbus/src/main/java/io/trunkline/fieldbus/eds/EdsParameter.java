package io.trunkline.fieldbus.eds;

import io.trunkline.fieldbus.devicenet.Attribute;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Optional;

/**
 * One ParamN entry. Limits, default and choices are raw values; the limits of a string are lengths.
 *
 * @param hasPath false where the path is left empty, as opposed to one that names no single attribute
 * @param type empty for a type that is no plain value, or that contradicts the size
 * @param size in bytes; 0 where the file does not say
 * @param scale empty where the file has scaling that cannot be worked out from the file alone
 * @param choices for a bit string, the names of its bits
 */
public record EdsParameter(
        int number,
        String name,
        String unit,
        String help,
        boolean hasPath,
        Optional<Attribute> attribute,
        Optional<CipType> type,
        int size,
        boolean readOnly,
        boolean monitored,
        Optional<BigDecimal> min,
        Optional<BigDecimal> max,
        Optional<BigDecimal> defaultValue,
        Optional<Scale> scale,
        Map<Long, String> choices) {

    /** The value in its unit is {@code (raw + offset) * times / over}. */
    public record Scale(BigDecimal offset, BigDecimal times, BigDecimal over) {
        public static final Scale NONE = new Scale(BigDecimal.ZERO, BigDecimal.ONE, BigDecimal.ONE);

        public boolean changesNothing() {
            return offset.signum() == 0 && times.compareTo(over) == 0;
        }

        public BigDecimal shown(BigDecimal raw) {
            return changesNothing() ? raw : raw.add(offset).multiply(times).divide(over, MathContext.DECIMAL64);
        }

        public BigDecimal raw(BigDecimal shown) {
            return changesNothing()
                    ? shown
                    : shown.multiply(over).divide(times, MathContext.DECIMAL128).subtract(offset);
        }
    }
}
