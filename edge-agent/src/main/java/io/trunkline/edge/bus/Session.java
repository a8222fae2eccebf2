package io.trunkline.edge.bus;

import java.io.IOException;
import java.util.function.BooleanSupplier;

/** A protocol at work on an open link. */
public interface Session extends AutoCloseable {
    /** Works until the run's clock reads {@code untilNanos}, or {@code stop} holds. */
    void run(long untilNanos, BooleanSupplier stop) throws IOException;

    /** Whether the link may be dead although it reports no error. */
    boolean wantsANewLink();

    @Override
    void close();
}
