package io.trunkline.edge.bus;

import io.trunkline.devices.Controls;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A protocol at work on an open link. */
public interface Session extends AutoCloseable {
    /** Works until the run's clock reads {@code untilNanos}, or {@code stop} holds. */
    void run(long untilNanos, BooleanSupplier stop) throws IOException;

    /** Whether the link may be dead although it reports no error. */
    boolean wantsANewLink();

    /** The controls of a device, while it is connected and can be asked. */
    default Optional<Controls> controlsOf(String device) {
        return Optional.empty();
    }

    /** Puts every output to its safe value, until somebody commands again. */
    default void makeSafe() {}

    /** Before a clean stop: makes the outputs safe, sees them out, and gives up what it owns. It takes a moment. */
    default void leave() throws IOException {}

    @Override
    void close();
}
