package io.trunkline.edge.bus;

import io.trunkline.devices.Controls;
import io.trunkline.edge.plant.Bus;
import java.util.Optional;
import java.util.concurrent.Executor;

/** A bus, as those see it who bring it requests. All but {@link #bus} and {@link #execute} are for its own thread. */
public interface BusAccess extends Executor {
    Bus bus();

    /** Hands work to the bus's thread, from any thread. It never waits. */
    @Override
    void execute(Runnable work);

    BusReporter reporter();

    /** Empty while the link is down, the device cannot be asked, or the bus is stopping. */
    Optional<Controls> controlsOf(String device);

    boolean isPlatformLost();

    /** Has this done each time that the link has closed, after which no reply can come. */
    void whenLinkCloses(Runnable work);
}
