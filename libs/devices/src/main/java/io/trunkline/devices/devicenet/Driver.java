package io.trunkline.devices.devicenet;

import io.trunkline.devices.Controls;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Speaks for one device, for the length of one connection, in any role. Only the bus's thread calls it. */
public interface Driver extends Controls {
    /**
     * The I/O connection to run, or to follow.
     *
     * @param sizes what the images must measure; a listener that cannot know leaves it empty, and gets what comes
     * @param safeOutput the image that stops everything, and all that goes out unless the bus has {@code writes: all}
     */
    record IoPlan(IoKind kind, Optional<IoSizes> sizes, Bytes safeOutput) {}

    /**
     * Finds out what the unit is and how it is set. With no plan, the device is read by explicit messages alone. If it
     * fails, the device is offline for that reason, and is tried again later.
     */
    CompletableFuture<Optional<IoPlan>> prepare();

    /** A whole input image. Throw a {@link Setback} for one that makes no sense: it is counted and named. */
    void onInput(Bytes image);

    /** The image for the next poll. Only a master asks, and only with {@code writes: all}. */
    Bytes output();

    /** An output image that the PLC has sent. An empty one is its idle signal. */
    default void onOverheardOutput(Bytes image) {}

    /** A value that another node has read from the device, or written to it. */
    default void onOverheard(Attribute attribute, Bytes value) {}

    /**
     * Reads by explicit messages what the I/O lacks, or everything while there is none. It is called about once a
     * second while the port can ask, and never before the last call's future has completed. The device shows as online
     * after the first, so keep that one short.
     */
    CompletableFuture<?> refresh();

    /**
     * Puts the outputs to their safe values until somebody commands again, and gives up any procedure that would set
     * them later. It is called before a clean stop, and when the platform has been lost.
     */
    void makeSafe();
}
