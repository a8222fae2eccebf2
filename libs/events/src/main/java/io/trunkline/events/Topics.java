package io.trunkline.events;

/** The Kafka topics. */
public final class Topics {
    /** From agents to twin-service, keyed by {@code AGENT/BUS}. */
    public static final String EVENTS = "trunkline.events";

    /** What a service could not read, and why. */
    public static final String REJECTED = "trunkline.rejected";

    /** The largest record: room for the descriptor of the largest profile. */
    public static final int MOST_RECORD_BYTES = 4 * 1024 * 1024;

    private Topics() {}
}
