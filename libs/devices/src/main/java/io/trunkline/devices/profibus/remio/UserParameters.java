package io.trunkline.devices.profibus.remio;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Parameter;
import io.trunkline.devices.Setback;
import io.trunkline.devices.file.Section;
import io.trunkline.devices.profibus.DpModel;
import io.trunkline.devices.remio.Variant;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The four bytes that a master sends a REMIO at each start-up (5.4). The unit does not keep them.
 *
 * @param invertsInputs whether ports 2, 4 and 6 are read in inverted logic; outputs are not affected
 */
record UserParameters(boolean invertsInputs, Duration watchdogBase) {
    static final String INVERT_INPUTS = "invert_inputs";
    static final String WATCHDOG_BASE = "watchdog_base";

    private static final Duration FINE_BASE = Duration.ofMillis(1);
    private static final int FINE_BASE_BIT = 0x04;

    static final List<Parameter> SHOWN = List.of(
            shown(INVERT_INPUTS, DataType.BOOL, "Inverted inputs", Optional.empty()),
            shown(WATCHDOG_BASE, DataType.UINT8, "Watchdog time base", Optional.of("ms")));

    static UserParameters read(Section options) {
        boolean fine = options.get(WATCHDOG_BASE).choice(List.of("1ms", "10ms")).equals(Optional.of("1ms"));
        return new UserParameters(
                options.get(INVERT_INPUTS).flag().orElse(false), fine ? FINE_BASE : DpModel.USUAL_WATCHDOG_BASE);
    }

    private static Parameter shown(String name, DataType type, String label, Optional<String> unit) {
        return new Parameter(
                name,
                type,
                Optional.of(label),
                unit,
                Optional.empty(),
                Optional.empty(),
                Map.of(),
                Set.of(Parameter.Trait.READ_ONLY));
    }

    Bytes bytesFor(Variant variant) {
        if (invertsInputs && variant != Variant.BASIC) {
            throw Setback.failure("it is the variant " + variant + ", and only a unit with digital inputs can invert"
                    + " them; remove option '" + INVERT_INPUTS + "'");
        }
        return Bytes.of(watchdogBase.equals(FINE_BASE) ? FINE_BASE_BIT : 0, 0, 0, invertsInputs ? 1 : 0);
    }

    Optional<Object> valueOf(String name) {
        return switch (name) {
            case INVERT_INPUTS -> Optional.of(invertsInputs);
            case WATCHDOG_BASE -> Optional.of(BigDecimal.valueOf(watchdogBase.toMillis()));
            default -> Optional.empty();
        };
    }
}
