package io.trunkline.fieldbus.link;

import java.time.Duration;

/** Pauses that double, up to a limit. */
public final class Backoff {
    private final long firstNanos;
    private final long longestNanos;
    private long nextNanos;

    public Backoff(Duration first, Duration longest) {
        firstNanos = first.toNanos();
        longestNanos = longest.toNanos();
        nextNanos = firstNanos;
    }

    public long nextNanos() {
        long pause = nextNanos;
        nextNanos = Math.min(longestNanos, pause * 2);
        return pause;
    }

    public void reset() {
        nextNanos = firstNanos;
    }
}
