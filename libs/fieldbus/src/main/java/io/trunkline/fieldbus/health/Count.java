package io.trunkline.fieldbus.health;

/** What is counted on a bus. */
public enum Count {
    REQUESTS,
    REPLIES,
    TIMEOUTS,
    RETRIES,
    /** Replies that were damaged or cut short. */
    BAD_FRAMES,
    /** Replies that refuse the request. */
    EXCEPTIONS,
    LATE_REPLIES,
    STRAY_BYTES,
    ECHOES,
    /** Times that a station went from online to offline. */
    DROP_OUTS,
    LINK_LOSSES,
    /** Error frames and refusals that a CAN adapter reports. */
    ADAPTER_ERRORS
}
