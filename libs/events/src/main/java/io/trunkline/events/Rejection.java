package io.trunkline.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One record of {@link Topics#REJECTED}.
 *
 * @param value the start of the record's value, in Base64
 * @param size the whole value's length in bytes
 */
public record Rejection(
        String service,
        Instant time,
        String reason,
        String topic,
        int partition,
        long offset,
        @Nullable String key,
        String value,
        int size) {
    /** More than this of a value is left where it is, in its topic. */
    public static final int MOST_VALUE_BYTES = 256 * 1024;
}
