package io.trunkline.edge.bus;

import io.trunkline.fieldbus.link.NanoClock;

/** One start of the agent, with its own monotonic clock. */
public record Run(String id, NanoClock clock) {}
