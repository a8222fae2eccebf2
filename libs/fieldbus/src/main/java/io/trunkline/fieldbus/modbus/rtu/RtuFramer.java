package io.trunkline.fieldbus.modbus.rtu;

import io.trunkline.fieldbus.modbus.Pdu;
import java.time.Duration;

/**
 * Cuts overheard bytes into frames. A PC cannot see the gaps between frames, so it tries the length of a request and
 * of a reply at each offset, and lets the CRC decide.
 */
public final class RtuFramer {
    /** After this much silence, no more of a frame will come. */
    public static final long QUIET_NANOS = Duration.ofMillis(100).toNanos();

    /** Hears what the framer finds. */
    public interface Ear {
        /**
         * Whether a reply of this PDU length is awaited. It settles ties, which are common: any frame followed by a
         * zero byte has a good CRC too.
         */
        boolean awaitsReply(int unit, int function, int pduLength);

        void onRequest(int unit, byte[] pdu);

        void onReply(int unit, byte[] pdu);

        void onStrayByte();
    }

    private static final int NONE = 0;
    /** Longer than the inbox: the byte count has not come yet. */
    private static final int NOT_YET_KNOWN = Integer.MAX_VALUE;

    private static final int FIXED_LENGTH = 8;
    private static final int READ_WRITE_REGISTERS = 23;

    private final Inbox inbox = new Inbox();
    private final Ear ear;

    public RtuFramer(Ear ear) {
        this.ear = ear;
    }

    public void onBytes(byte[] bytes, int length) {
        inbox.add(bytes, length);
        cut(false);
    }

    /** The line has gone quiet: what is unfinished will stay so. */
    public void flush() {
        cut(true);
    }

    public boolean isEmpty() {
        return inbox.size() == 0;
    }

    /** Whether what waits may be the first piece of a frame, and not just a driver's glitch. */
    boolean holdsAPiece() {
        return inbox.size() > 2 || (inbox.size() > 0 && inbox.get(0) != 0 && inbox.get(0) != 0xFF);
    }

    private void cut(boolean quiet) {
        while (inbox.size() > (quiet ? 0 : 2)) {
            int request = inbox.size() > 2 ? requestLength() : NONE;
            int reply = inbox.size() > 2 ? replyLength() : NONE;
            boolean replyFirst =
                    reply != NONE && ear.awaitsReply(inbox.get(0), inbox.get(1), reply - RtuFrame.OVERHEAD);
            int first = replyFirst ? reply : request;
            int second = replyFirst ? request : reply;
            if (inbox.startsWithFrame(first)) {
                deliver(first, replyFirst);
            } else if (!quiet && first > inbox.size()) {
                return;
            } else if (inbox.startsWithFrame(second)) {
                deliver(second, !replyFirst);
            } else if (!quiet && second > inbox.size()) {
                return;
            } else {
                ear.onStrayByte();
                inbox.drop(1);
            }
        }
    }

    private void deliver(int length, boolean isReply) {
        int unit = inbox.get(0);
        byte[] pdu = inbox.pdu(length);
        inbox.drop(length);
        if (isReply) {
            ear.onReply(unit, pdu);
        } else {
            ear.onRequest(unit, pdu);
        }
    }

    private int requestLength() {
        return switch (inbox.get(1)) {
            case 1, 2, 3, 4 -> inbox.get(0) == 0 ? NONE : FIXED_LENGTH;
            case Pdu.WRITE_COIL, Pdu.WRITE_REGISTER -> FIXED_LENGTH;
            case Pdu.WRITE_COILS, Pdu.WRITE_REGISTERS -> countedAt(6);
            case READ_WRITE_REGISTERS -> countedAt(10);
            default -> NONE;
        };
    }

    private int replyLength() {
        if (inbox.get(0) == 0) {
            return NONE;
        }
        return switch (inbox.get(1)) {
            case 1, 2, 3, 4, READ_WRITE_REGISTERS -> countedAt(2);
            case Pdu.WRITE_COIL, Pdu.WRITE_REGISTER, Pdu.WRITE_COILS, Pdu.WRITE_REGISTERS -> FIXED_LENGTH;
            default -> inbox.get(1) > Pdu.EXCEPTION_FLAG ? RtuFrame.OVERHEAD + Pdu.EXCEPTION_LENGTH : NONE;
        };
    }

    /** The length of a frame whose byte count stands at this index. */
    private int countedAt(int index) {
        return inbox.size() > index ? index + 1 + inbox.get(index) + 2 : NOT_YET_KNOWN;
    }
}
