package io.trunkline.fieldbus.modbus.rtu;

import java.util.Arrays;
import java.util.Objects;

/** Bytes that have come and are not yet part of a frame. */
final class Inbox {
    private byte[] bytes = new byte[512];
    private int start;
    private int size;

    void add(byte[] more, int length) {
        if (start + size + length > bytes.length) {
            bytes = Arrays.copyOfRange(bytes, start, start + Math.max(bytes.length, size + length));
            start = 0;
        }
        System.arraycopy(more, 0, bytes, start + size, length);
        size += length;
    }

    int size() {
        return size;
    }

    int get(int index) {
        return bytes[start + Objects.checkIndex(index, size)] & 0xFF;
    }

    /** Whether the inbox and the given bytes are the same for as far as both go. */
    boolean agreesWith(byte[] other) {
        int shared = Math.min(size, other.length);
        return Arrays.equals(bytes, start, start + shared, other, 0, shared);
    }

    boolean startsWithFrame(int length) {
        return length <= size && RtuFrame.isIntact(bytes, start, length);
    }

    /** The PDU of the frame at the start. */
    byte[] pdu(int frameLength) {
        return Arrays.copyOfRange(bytes, start + 1, start + frameLength - 2);
    }

    void drop(int count) {
        size -= count;
        start = size == 0 ? 0 : start + count;
    }
}
