package io.trunkline.devices;

import org.jspecify.annotations.Nullable;

/**
 * What a device reports of one point, in engineering units.
 *
 * @param value a Boolean, a String or a finite Number; null where the quality says that there is none
 */
public record Reading(@Nullable Object value, Quality quality) {
    public static Reading good(Object value) {
        return new Reading(value, Quality.GOOD);
    }

    public static Reading none(Quality quality) {
        return new Reading(null, quality);
    }
}
