package io.trunkline.simulator.devicenet.directory;

import java.util.function.LongConsumer;

/** Cuts the time that has passed into steps that are short enough for physics. */
public final class Stepper {
    private static final long LONGEST_STEP_NANOS = 10_000_000;

    private boolean started;
    private long lastNanos;

    /** Gives each step's length in nanoseconds. The first call only sets the clock. */
    public void advance(long nowNanos, LongConsumer step) {
        if (!started) {
            started = true;
            lastNanos = nowNanos;
        }
        while (nowNanos - lastNanos > 0) {
            long nanos = Math.min(nowNanos - lastNanos, LONGEST_STEP_NANOS);
            lastNanos += nanos;
            step.accept(nanos);
        }
    }
}
