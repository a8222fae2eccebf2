package io.trunkline.fieldbus.link;

import java.util.function.Consumer;

/**
 * A protocol with no I/O of its own: bytes and the time go in, bytes and the next deadline come out. Times are
 * nanoseconds on a {@link NanoClock}.
 */
public interface LineProtocol {
    /** The deadline of a protocol that waits only for bytes. */
    long NEVER = Long.MAX_VALUE;

    void onBytes(byte[] bytes, int length, long nowNanos);

    /**
     * Sends what is due, and returns when to be called again. It is also called after each {@link #onBytes}.
     *
     * @throws OutOfStepException if only a new connection can help
     */
    long poll(long nowNanos, Consumer<byte[]> line);
}
