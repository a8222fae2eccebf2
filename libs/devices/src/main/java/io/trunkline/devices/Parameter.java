package io.trunkline.devices;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * A setting that a device keeps.
 *
 * @param hazardous whether a change can start a motor, energise an output, cut communication or erase settings
 */
public record Parameter(
        String name,
        DataType type,
        Optional<String> label,
        Optional<String> unit,
        Optional<BigDecimal> min,
        Optional<BigDecimal> max,
        boolean hazardous) {}
