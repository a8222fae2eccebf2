package io.trunkline.devices;

import java.math.BigInteger;
import java.util.Locale;

/** The kinds of value that a point or parameter can have. */
public enum DataType {
    BOOL(1),
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT32(4),
    FLOAT64(8),
    STRING(1);

    private final int bytes;

    DataType(int bytes) {
        this.bytes = bytes;
    }

    /** The size of one value, or of one character. */
    public int bytes() {
        return bytes;
    }

    public boolean isNumber() {
        return this != BOOL && this != STRING;
    }

    /** The number that these bits stand for; bits above the type's size are ignored. */
    public Number number(long bits) {
        return switch (this) {
            case INT8 -> Long.valueOf(bits << 56 >> 56);
            case UINT8 -> Long.valueOf(bits & 0xFF);
            case INT16 -> Long.valueOf(bits << 48 >> 48);
            case UINT16 -> Long.valueOf(bits & 0xFFFF);
            case INT32 -> Long.valueOf(bits << 32 >> 32);
            case UINT32 -> Long.valueOf(bits & 0xFFFF_FFFFL);
            case INT64 -> Long.valueOf(bits);
            case UINT64 -> bits >= 0 ? Long.valueOf(bits) : new BigInteger(Long.toUnsignedString(bits));
            case FLOAT32 -> Float.valueOf(Float.intBitsToFloat((int) bits));
            case FLOAT64 -> Double.valueOf(Double.longBitsToDouble(bits));
            case BOOL, STRING -> throw new IllegalStateException(this + " is not a number");
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
