package io.trunkline.events;

/** Whether a device answers. */
public enum Connection {
    ONLINE,
    /** Asked, and silent. */
    OFFLINE,
    /** Not yet asked or heard. */
    UNKNOWN
}
