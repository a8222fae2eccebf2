package io.trunkline.edge.bus;

import io.trunkline.edge.spool.Worth;
import io.trunkline.events.Fact;

/** Where a bus leaves its facts. It never waits. */
@FunctionalInterface
public interface FactSink {
    /** Says whether there was room. */
    boolean offer(Fact fact, Worth worth);
}
