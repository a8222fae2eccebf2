package io.trunkline.fieldbus.modbus.rtu;

import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.modbus.Transport;
import java.time.Duration;

/** Decides whether a master may speak: it listens first, and stays silent while the line is another's. */
final class LineWatch {
    /** A line that another master has used is left alone until it has been quiet for this long. */
    static final Duration YIELD = Duration.ofSeconds(60);

    /** Fewer bytes than the shortest frame are noise. */
    private static final int TRAFFIC_BYTES = 4;

    private final long listenNanos;
    private Transport.State state;
    private long windowEnd = LineProtocol.NEVER;
    private int bytesInWindow;
    private boolean lastWindowWasBusy;
    private long suspiciousUntil;

    LineWatch(Duration listenFirst) {
        listenNanos = listenFirst.toNanos();
        state = Transport.State.LISTENING;
    }

    Transport.State state() {
        return state;
    }

    void onBytes(byte[] bytes, int length, long now) {
        if (state == Transport.State.CLEAR) {
            return;
        }
        for (int i = 0; i < length; i++) {
            // A driver that switches on or off makes these two.
            if (bytes[i] != 0 && bytes[i] != (byte) 0xFF) {
                bytesInWindow++;
            }
        }
        if (state == Transport.State.OTHER_MASTER && bytesInWindow >= TRAFFIC_BYTES) {
            yieldLine(now);
        }
    }

    void onForeignRequest(long now) {
        // On a line that has proved free, one request may be noise with a lucky CRC. Two are not.
        if (state != Transport.State.CLEAR || now < suspiciousUntil) {
            yieldLine(now);
        }
        suspiciousUntil = now + YIELD.toNanos();
    }

    private void yieldLine(long now) {
        state = Transport.State.OTHER_MASTER;
        bytesInWindow = 0;
        windowEnd = now + Math.max(listenNanos, YIELD.toNanos());
    }

    /** Returns when to be called again. */
    long poll(long now) {
        if (state == Transport.State.CLEAR) {
            return LineProtocol.NEVER;
        }
        if (windowEnd == LineProtocol.NEVER) {
            windowEnd = now + listenNanos;
        }
        if (now < windowEnd) {
            return windowEnd;
        }
        if (bytesInWindow < TRAFFIC_BYTES) {
            state = Transport.State.CLEAR;
            return LineProtocol.NEVER;
        }
        // One busy window may be the tail of our own last run, or a device server's greeting.
        if (lastWindowWasBusy) {
            state = Transport.State.OTHER_TRAFFIC;
        }
        lastWindowWasBusy = true;
        bytesInWindow = 0;
        windowEnd = now + listenNanos;
        return windowEnd;
    }
}
