package io.trunkline.fieldbus.link;

import java.time.Duration;

/** Decides whether a master may speak: it listens first, and stays silent while the line is another's. */
public final class LineWatch {
    /** Whether the line may be spoken on. */
    public enum State {
        /** Not yet: it is listening for another master. */
        LISTENING,
        CLEAR,
        /** No: another master was heard. */
        OTHER_MASTER,
        /** No: the line carries traffic that holds no readable request. */
        OTHER_TRAFFIC
    }

    /** A line that another master has used is left alone until it has been quiet for this long. */
    public static final Duration YIELD = Duration.ofSeconds(60);

    /** Fewer bytes than the shortest frame are noise. */
    private static final int TRAFFIC_BYTES = 4;

    private final long listenNanos;
    private State state;
    private long windowEnd = LineProtocol.NEVER;
    private int bytesInWindow;
    private boolean lastWindowWasBusy;
    private long suspiciousUntil;

    public LineWatch(Duration listenFirst) {
        listenNanos = listenFirst.toNanos();
        state = State.LISTENING;
    }

    public State state() {
        return state;
    }

    public void onBytes(byte[] bytes, int length, long now) {
        if (state == State.CLEAR) {
            return;
        }
        for (int i = 0; i < length; i++) {
            // A driver that switches on or off makes these two.
            if (bytes[i] != 0 && bytes[i] != (byte) 0xFF) {
                bytesInWindow++;
            }
        }
        if (state == State.OTHER_MASTER && bytesInWindow >= TRAFFIC_BYTES) {
            yieldLine(now);
        }
    }

    public void onForeignRequest(long now) {
        // On a line that has proved free, one request may be noise with a lucky checksum. Two are not.
        if (state != State.CLEAR || now < suspiciousUntil) {
            yieldLine(now);
        }
        suspiciousUntil = now + YIELD.toNanos();
    }

    /** Another master is there beyond doubt. */
    public void yieldLine(long now) {
        state = State.OTHER_MASTER;
        bytesInWindow = 0;
        windowEnd = now + Math.max(listenNanos, YIELD.toNanos());
    }

    /** Returns when to be called again. */
    public long poll(long now) {
        if (state == State.CLEAR) {
            return LineProtocol.NEVER;
        }
        if (windowEnd == LineProtocol.NEVER) {
            windowEnd = now + listenNanos;
        }
        if (now < windowEnd) {
            return windowEnd;
        }
        if (bytesInWindow < TRAFFIC_BYTES) {
            state = State.CLEAR;
            return LineProtocol.NEVER;
        }
        // One busy window may be the tail of our own last run, or a device server's greeting.
        if (lastWindowWasBusy) {
            state = State.OTHER_TRAFFIC;
        }
        lastWindowWasBusy = true;
        bytesInWindow = 0;
        windowEnd = now + listenNanos;
        return windowEnd;
    }
}
