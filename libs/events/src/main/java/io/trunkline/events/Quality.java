package io.trunkline.events;

/** How far a point's value can be trusted. */
public enum Quality {
    GOOD,
    ESTIMATED,
    /** The last value is kept. */
    STALE,
    UNDER_RANGE,
    OVER_RANGE,
    INVALID
}
