package io.trunkline.fieldbus.link;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** An open way to a CAN bus. One thread uses it, and it does not hear its own frames. */
public interface CanLink extends AutoCloseable {
    /**
     * Waits for a data frame with an 11-bit identifier, for at most the given time, and may give up sooner.
     *
     * @throws IOException if the link is lost, or the controller has gone bus-off
     */
    Optional<CanFrame> read(long timeoutNanos) throws IOException;

    void write(CanFrame frame) throws IOException;

    /** Sends several frames, in one piece where the link can. */
    default void write(List<CanFrame> frames) throws IOException {
        for (CanFrame frame : frames) {
            write(frame);
        }
    }

    /** How many error frames, refusals and unreadable messages the adapter has given since the last call. */
    long takeErrors();

    @Override
    void close();
}
