package io.trunkline.simulator.devicenet.directory;

import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;

/** The general status codes with which a device refuses. */
public final class Replies {
    public static final Reply UNAVAILABLE = Reply.error(0x02);
    public static final Reply NO_SUCH_SERVICE = Reply.error(0x08);
    public static final Reply INVALID_VALUE = Reply.error(0x09);
    public static final Reply NOT_SETTABLE = Reply.error(0x0E);
    public static final Reply NO_PRIVILEGE = Reply.error(0x0F);
    public static final Reply STATE_CONFLICT = Reply.error(0x10);
    public static final Reply TOO_LITTLE_DATA = Reply.error(0x13);
    public static final Reply NO_SUCH_ATTRIBUTE = Reply.error(0x14);
    public static final Reply TOO_MUCH_DATA = Reply.error(0x15);
    public static final Reply NO_SUCH_OBJECT = Reply.error(0x16);
    public static final Reply STORE_FAILED = Reply.error(0x19);

    private Replies() {}
}
