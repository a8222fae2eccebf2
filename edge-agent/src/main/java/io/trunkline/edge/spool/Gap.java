package io.trunkline.edge.spool;

import io.trunkline.events.Fact;
import java.time.Instant;

/** Adds up dropped events of one bus. Gaps that are dropped themselves count for what they stood for. */
record Gap(long count, Instant since, Instant until) {
    static Gap of(Fact fact, Instant time) {
        return fact instanceof Fact.EventsDropped gap
                ? new Gap(gap.count(), gap.since(), time)
                : new Gap(1, time, time);
    }

    Gap plus(Gap later) {
        return new Gap(count + later.count, since.isAfter(later.since) ? later.since : since, later.until);
    }

    Fact fact() {
        return new Fact.EventsDropped(count, since);
    }
}
