package io.trunkline.edge.bus;

import io.trunkline.edge.spool.WearCounts;
import java.util.function.LongSupplier;

/**
 * What stands behind all buses of an agent.
 *
 * @param deliveredAt when Kafka last took something, on the run's clock; 0 if it never has
 */
public record Backing(WearCounts wear, LongSupplier deliveredAt) {
    /** For a bus that is run without an agent: it keeps nothing on disk, and has no platform to lose. */
    public static Backing none(Run run) {
        return new Backing(WearCounts.inMemory(), run.clock()::nanos);
    }
}
