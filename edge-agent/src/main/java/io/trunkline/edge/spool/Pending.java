package io.trunkline.edge.spool;

import io.trunkline.events.Event;
import io.trunkline.events.Fact;
import java.time.Instant;

/** A fact that is not yet in the spool, and so has no sequence number. */
public record Pending(String agent, String bus, Instant time, Fact fact, Worth worth) {
    String key() {
        return Event.keyOf(agent, bus);
    }
}
