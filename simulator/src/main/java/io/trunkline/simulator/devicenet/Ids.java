package io.trunkline.simulator.devicenet;

/** The CAN identifiers of DeviceNet. {@code mac} is the slave's, unless it says otherwise. */
final class Ids {
    static final int LAST_MAC = 63;

    private Ids() {}

    static int group1(int message, int sourceMac) {
        return message << 6 | sourceMac;
    }

    static int group3(int message, int sourceMac) {
        return 0x600 + (message << 6) + sourceMac;
    }

    static int strobe(int masterMac) {
        return 0x400 + 8 * masterMac;
    }

    static int changeAck(int mac) {
        return 0x402 + 8 * mac;
    }

    static int explicitReply(int mac) {
        return 0x403 + 8 * mac;
    }

    static int explicitRequest(int mac) {
        return 0x404 + 8 * mac;
    }

    static int poll(int mac) {
        return 0x405 + 8 * mac;
    }

    static int unconnected(int mac) {
        return 0x406 + 8 * mac;
    }

    static int duplicateCheck(int mac) {
        return 0x407 + 8 * mac;
    }

    static int change(int mac) {
        return 0x340 + mac;
    }

    static int strobeReply(int mac) {
        return 0x380 + mac;
    }

    static int pollReply(int mac) {
        return 0x3C0 + mac;
    }

    static int ucmmReply(int serverMac) {
        return 0x740 + serverMac;
    }

    static boolean isUcmmRequest(int id) {
        return id >= 0x780 && id <= 0x7BF;
    }
}
