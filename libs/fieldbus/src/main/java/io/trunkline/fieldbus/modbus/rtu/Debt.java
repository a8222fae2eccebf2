package io.trunkline.fieldbus.modbus.rtu;

import java.time.Duration;

/**
 * The replies that one slave may still send. An RTU reply names neither its registers nor its request, so a late one
 * looks like the answer to the next request of its size.
 *
 * <p>After a time-out the slave is left alone for one more. If it has not paid by then, the next reply is thrown away,
 * since it may be the late one, and the slave is left alone again for whatever follows that.
 */
final class Debt {
    /** A doubtful reply came within three time-outs of the first request, so its successor takes no longer. */
    private static final int HOLD_TIMEOUTS = 3;

    private static final int LAPSE_TIMEOUTS = 8;
    private static final long SHORTEST_LAPSE_NANOS = Duration.ofSeconds(5).toNanos();

    private int owed;
    private long timeout;
    private long freeAt;
    private long lapsesAt;

    long freeAt() {
        return freeAt;
    }

    /** Whether the next reply may belong to an earlier request. */
    boolean isOpen(long now) {
        if (now >= lapsesAt) {
            owed = 0;
        }
        return owed > 0;
    }

    void onSilence(long timeoutNanos, long now) {
        owed++;
        timeout = timeoutNanos;
        freeAt = now + timeout;
        lapsesAt = now + Math.max(SHORTEST_LAPSE_NANOS, LAPSE_TIMEOUTS * timeout);
    }

    void onDoubtfulReply(long now) {
        freeAt = now + HOLD_TIMEOUTS * timeout;
        lapsesAt = freeAt;
    }

    void onLateReply(long now) {
        if (isOpen(now) && --owed > 0) {
            // It does answer, and slowly: the others will come too.
            freeAt = Math.max(freeAt, now + HOLD_TIMEOUTS * timeout);
            lapsesAt = Math.max(lapsesAt, now + SHORTEST_LAPSE_NANOS);
        }
    }
}
