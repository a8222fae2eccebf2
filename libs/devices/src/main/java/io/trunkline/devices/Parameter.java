package io.trunkline.devices;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A setting that a device keeps.
 *
 * @param choices the only values that it may have, each with its meaning; empty if the range alone decides
 */
public record Parameter(
        String name,
        DataType type,
        Optional<String> label,
        Optional<String> unit,
        Optional<BigDecimal> min,
        Optional<BigDecimal> max,
        Map<Long, String> choices,
        Set<Trait> traits) {

    /** What must be known before it is changed. */
    public enum Trait {
        /** A change can start a motor, energise an output, cut communication or erase settings. */
        HAZARDOUS,
        /** The manual gives no unit or range, so the value is the register's own. */
        RAW,
        READ_ONLY,
        /** It belongs to one unit, as a calibration or an address does, and is not to be copied to another. */
        INDIVIDUAL
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }
}
