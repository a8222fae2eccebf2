package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.ArrayList;
import java.util.List;

/** Cuts a long message into fragments, each a byte of type and count and then a piece. */
public final class Fragments {
    public static final int FIRST = 0;
    public static final int MIDDLE = 1;
    public static final int LAST = 2;
    public static final int ACK = 3;

    /** The fragment byte of a message that is its own first and last. */
    public static final int ONLY = 0x3F;

    /** An explicit message of up to this many bytes fits one frame, behind its header. */
    public static final int LONGEST_WHOLE_BODY = 7;

    private Fragments() {}

    public static int typeOf(int fragmentByte) {
        return fragmentByte >> 6;
    }

    public static int countOf(int fragmentByte) {
        return fragmentByte & 0x3F;
    }

    /** What acknowledges a fragment of an explicit message, after the header. A status of 1 means too much data. */
    public static Bytes ackOf(int fragmentByte, int status) {
        return Bytes.of((ACK << 6) | countOf(fragmentByte), status);
    }

    /** The data of the frames that carry an I/O image. */
    public static List<Bytes> ofImage(Bytes image) {
        return image.size() <= CanFrame.MOST_BYTES ? List.of(image) : cut(image, CanFrame.MOST_BYTES - 1);
    }

    /** What follows the header in each frame of an explicit message. */
    public static List<Bytes> ofBody(Bytes body) {
        return body.size() <= LONGEST_WHOLE_BODY ? List.of(body) : cut(body, LONGEST_WHOLE_BODY - 1);
    }

    private static List<Bytes> cut(Bytes message, int pieceSize) {
        List<Bytes> fragments = new ArrayList<>();
        for (int at = 0; at < message.size(); at += pieceSize) {
            int size = Math.min(pieceSize, message.size() - at);
            int type = at == 0 ? FIRST : at + size == message.size() ? LAST : MIDDLE;
            fragments.add(Bytes.of((type << 6) | countOf(fragments.size())).plus(message.slice(at, size)));
        }
        return fragments;
    }
}
