package io.trunkline.fieldbus.modbus.rtu;

import io.trunkline.fieldbus.link.LineSettings;
import java.util.stream.IntStream;

/** The RTU envelope: a slave's address, a PDU and a CRC-16. */
public final class RtuFrame {
    /** The address and the CRC. */
    public static final int OVERHEAD = 3;

    private static final int POLYNOMIAL = 0xA001;
    private static final int FIXED_GAP_ABOVE_BAUD = 19_200;
    private static final long FIXED_GAP_NANOS = 1_750_000;
    private static final int[] CRC_TABLE =
            IntStream.range(0, 256).map(RtuFrame::crcOfByte).toArray();

    private RtuFrame() {}

    public static byte[] wrap(int unit, byte[] pdu) {
        byte[] frame = new byte[pdu.length + OVERHEAD];
        frame[0] = (byte) unit;
        System.arraycopy(pdu, 0, frame, 1, pdu.length);
        int crc = crc(frame, 0, pdu.length + 1);
        frame[frame.length - 2] = (byte) crc;
        frame[frame.length - 1] = (byte) (crc >> 8);
        return frame;
    }

    /** Whether these bytes end in their own CRC. */
    public static boolean isIntact(byte[] bytes, int from, int length) {
        return length > OVERHEAD && crc(bytes, from, length) == 0;
    }

    /** The silence between two frames: 3.5 characters, and 1.75 ms on fast lines. */
    public static long gapNanos(LineSettings line) {
        return line.baud() > FIXED_GAP_ABOVE_BAUD ? FIXED_GAP_NANOS : line.wireNanos(7) / 2;
    }

    private static int crc(byte[] bytes, int from, int length) {
        int crc = 0xFFFF;
        for (int i = from; i < from + length; i++) {
            crc = (crc >> 8) ^ CRC_TABLE[(crc ^ bytes[i]) & 0xFF];
        }
        return crc;
    }

    private static int crcOfByte(int value) {
        int crc = value;
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ POLYNOMIAL;
        }
        return crc;
    }
}
