package io.trunkline.devices;

import java.util.Locale;

/** How far a reading can be trusted. */
public enum Quality {
    GOOD,
    ESTIMATED,
    /** Nobody has read the point lately. */
    STALE,
    UNDER_RANGE,
    OVER_RANGE,
    INVALID;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
