package io.trunkline.servicekit.kafka;

import io.trunkline.events.UnreadableException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a service does with one topic. */
public interface RecordHandler<T> {
    String topic();

    T read(byte @Nullable [] value) throws UnreadableException;

    /**
     * Runs inside the transaction that also stores the offsets. A record may come again, so the handler drops what it
     * has seen.
     */
    void apply(List<T> records);
}
