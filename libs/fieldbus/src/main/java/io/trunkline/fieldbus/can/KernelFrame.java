package io.trunkline.fieldbus.can;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.nio.ByteBuffer;

/** Linux's {@code struct can_frame}. The buffers must be in the machine's byte order. */
public final class KernelFrame {
    public static final int SIZE = 16;

    static final int ERROR_FLAG = 0x2000_0000;

    private static final int LENGTH_AT = 4;
    private static final int DATA_AT = 8;

    private KernelFrame() {}

    public static CanMessage read(ByteBuffer buffer) {
        if (buffer.limit() != SIZE || (buffer.get(LENGTH_AT) & 0xFF) > CanFrame.MOST_BYTES) {
            return new CanMessage.Unreadable("not a classic CAN frame");
        }
        int id = buffer.getInt(0);
        if ((id & ERROR_FLAG) != 0) {
            return CanMessage.ofErrorClass(id);
        }
        if ((id & ~0x7FF) != 0) {
            return new CanMessage.Foreign("an extended or remote frame");
        }
        byte[] data = new byte[buffer.get(LENGTH_AT)];
        buffer.get(DATA_AT, data);
        return new CanMessage.Frame(new CanFrame(id, Bytes.copyOf(data)));
    }

    public static void write(CanFrame frame, ByteBuffer buffer) {
        buffer.clear().limit(SIZE).put(0, new byte[SIZE]);
        buffer.putInt(0, frame.id()).put(LENGTH_AT, (byte) frame.data().size());
        buffer.put(DATA_AT, frame.data().toArray());
    }
}
