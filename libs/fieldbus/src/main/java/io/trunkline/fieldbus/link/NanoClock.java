package io.trunkline.fieldbus.link;

/** A clock that never steps back and is never negative. */
@FunctionalInterface
public interface NanoClock {
    long nanos();

    /** The machine's monotonic clock, counted from now. */
    static NanoClock startingNow() {
        long start = System.nanoTime();
        return () -> System.nanoTime() - start;
    }
}
