package io.trunkline.fieldbus.link;

import java.util.function.Consumer;

/** A protocol on CAN with no I/O of its own: frames and the time go in, frames and the next deadline come out. */
public interface CanProtocol {
    void onFrame(CanFrame frame, long nowNanos);

    /** Sends what is due, and returns when to be called again. It is also called after each {@link #onFrame}. */
    long poll(long nowNanos, Consumer<CanFrame> bus);
}
