package io.trunkline.events;

import org.jspecify.annotations.Nullable;

/**
 * One point, as one scan found it.
 *
 * @param value a Number, Boolean or String where the quality is good or estimated, and null otherwise
 */
public record Sample(@Nullable Object value, Quality quality) {
    public Sample {
        Require.present(quality, "quality");
        Require.scalar(value, "value");
        if ((value != null) != (quality == Quality.GOOD || quality == Quality.ESTIMATED)) {
            throw new IllegalArgumentException("value must be given with quality good or estimated, and only then");
        }
    }
}
