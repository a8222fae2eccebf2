package io.trunkline.devices;

import java.math.BigDecimal;

/** The step from a raw number to engineering units: times {@code scale}, plus {@code offset}. */
public record Scaling(BigDecimal scale, BigDecimal offset) {
    public static final Scaling NONE = new Scaling(BigDecimal.ONE, BigDecimal.ZERO);

    public DataType typeOf(DataType raw) {
        return isIdentity() ? raw : DataType.FLOAT64;
    }

    /** Works in decimal, so that 234 times 0.1 is 23.4. A number that is not finite is invalid. */
    public Reading apply(Number raw) {
        Number value = raw;
        if (Double.isFinite(raw.doubleValue()) && !isIdentity()) {
            value = new BigDecimal(raw.toString()).multiply(scale).add(offset).doubleValue();
        }
        return Double.isFinite(value.doubleValue()) ? Reading.good(value) : Reading.none(Quality.INVALID);
    }

    private boolean isIdentity() {
        return scale.compareTo(BigDecimal.ONE) == 0 && offset.signum() == 0;
    }
}
