package io.trunkline.fieldbus.can;

import io.trunkline.fieldbus.link.CanFrame;

/** One thing that an adapter, a server or a log says. */
public sealed interface CanMessage {
    /** A data frame with an 11-bit identifier. */
    record Frame(CanFrame frame) implements CanMessage {}

    /** A sound frame of a kind that DeviceNet does not use. */
    record Foreign(String kind) implements CanMessage {}

    /** A server's first words. */
    record Greeting() implements CanMessage {}

    /** A command was carried out. */
    record Accepted() implements CanMessage {}

    /** A command or a frame was turned down. */
    record Refused(String reason) implements CanMessage {}

    /** The answer to a question about the controller: whether it has had trouble since the last one. */
    record Status(boolean troubled) implements CanMessage {}

    /** The controller has seen an error on the bus. */
    record ErrorFrame() implements CanMessage {}

    /** The controller has left the bus after too many errors. */
    record BusOff() implements CanMessage {}

    record Unreadable(String cause) implements CanMessage {}

    /** An error frame, by the class bits of linux/can/error.h. */
    static CanMessage ofErrorClass(long bits) {
        return (bits & 0x40) != 0 ? new BusOff() : new ErrorFrame();
    }
}
