package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.CanFrame;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A CAN identifier as DeviceNet divides it. Group 4 has no MAC ID, and 0 stands in for it; group 0 is what is invalid.
 *
 * @param mac the sender's; in group 2 the slave's, except in a bit-strobe command
 */
public record Identifier(int group, int message, int mac) {
    public static final int HIGHEST_MAC = 63;

    // Group 1, from a slave.
    public static final int MULTICAST_REPLY = 0xC;
    public static final int CHANGE = 0xD;
    public static final int STROBE_REPLY = 0xE;
    public static final int POLL_REPLY = 0xF;

    // Group 2.
    public static final int STROBE = 0;
    public static final int MULTICAST = 1;
    public static final int CHANGE_ACK = 2;
    public static final int REPLY = 3;
    public static final int REQUEST = 4;
    public static final int POLL = 5;
    public static final int UNCONNECTED = 6;
    public static final int MAC_CHECK = 7;

    // Group 3, whose lower numbers are for connections.
    public static final int UCMM_REPLY = 5;
    public static final int UCMM_REQUEST = 6;

    public static Identifier of(int canId) {
        if (canId < 0x400) {
            return new Identifier(1, canId >> 6, canId & HIGHEST_MAC);
        }
        if (canId < 0x600) {
            return new Identifier(2, canId & 7, (canId >> 3) & HIGHEST_MAC);
        }
        if (canId < 0x7C0) {
            return new Identifier(3, (canId >> 6) & 7, canId & HIGHEST_MAC);
        }
        return new Identifier(canId < 0x7F0 ? 4 : 0, canId & 0x3F, 0);
    }

    /** Who sent a frame, where it tells. A master's explicit request names it in its header. */
    public static OptionalInt senderOf(CanFrame frame) {
        Identifier id = of(frame.id());
        if (id.namesItsSender()) {
            return OptionalInt.of(id.mac());
        }
        return (id.is(2, REQUEST) || id.is(2, UNCONNECTED)) && frame.data().size() > 0
                ? OptionalInt.of(Header.of(frame.data().get(0)).mac())
                : OptionalInt.empty();
    }

    public static int group1(int message, int mac) {
        return (message << 6) | mac;
    }

    public static int group2(int message, int mac) {
        return 0x400 | (mac << 3) | message;
    }

    public static int group3(int message, int mac) {
        return 0x600 | (message << 6) | mac;
    }

    public boolean is(int otherGroup, int otherMessage) {
        return group == otherGroup && message == otherMessage;
    }

    /** Whether only a master sends this. */
    public boolean isFromAMaster() {
        return group == 2 && message != REPLY && message != MAC_CHECK;
    }

    /** Whether the frame proves that the node with this MAC ID is alive. A poll proves nothing of its slave. */
    public boolean namesItsSender() {
        return group == 1 || group == 3 || (group == 2 && (message == STROBE || !isFromAMaster()));
    }

    /** The connection whose inputs this carries. Cyclic data looks the same as change of state. */
    public Optional<IoKind> inputs() {
        if (group != 1) {
            return Optional.empty();
        }
        return switch (message) {
            case POLL_REPLY -> Optional.of(IoKind.POLL);
            case STROBE_REPLY -> Optional.of(IoKind.STROBE);
            case CHANGE -> Optional.of(IoKind.COS);
            default -> Optional.empty();
        };
    }
}
