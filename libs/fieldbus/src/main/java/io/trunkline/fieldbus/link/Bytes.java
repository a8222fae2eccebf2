package io.trunkline.fieldbus.link;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Bytes that do not change. Numbers in them are little-endian. Their text is hexadecimal. */
public final class Bytes {
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    private final byte[] bytes;

    private Bytes(byte[] bytes) {
        this.bytes = bytes;
    }

    public static Bytes copyOf(byte[] bytes) {
        return new Bytes(bytes.clone());
    }

    public static Bytes copyOf(byte[] bytes, int from, int size) {
        Objects.checkFromIndexSize(from, size, bytes.length);
        return size == 0 ? EMPTY : new Bytes(Arrays.copyOfRange(bytes, from, from + size));
    }

    /** The low byte of each value. */
    public static Bytes of(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return new Bytes(bytes);
    }

    /** Spaces are ignored. */
    public static Bytes hex(String text) {
        return new Bytes(HexFormat.of().parseHex(text.replace(" ", "")));
    }

    public static Bytes zeros(int size) {
        return new Bytes(new byte[size]);
    }

    /** The low {@code size} bytes of a number. */
    public static Bytes ofNumber(long value, int size) {
        byte[] bytes = new byte[size];
        for (int i = 0; i < size; i++) {
            bytes[i] = (byte) (value >> (Byte.SIZE * i));
        }
        return new Bytes(bytes);
    }

    public int size() {
        return bytes.length;
    }

    /** One byte, from 0 to 255. */
    public int get(int index) {
        return bytes[index] & 0xFF;
    }

    /** The unsigned number in {@code size} bytes, of which there may be up to 8. */
    public long number(int from, int size) {
        long value = 0;
        for (int i = size - 1; i >= 0; i--) {
            value = (value << Byte.SIZE) | get(from + i);
        }
        return value;
    }

    public Bytes slice(int from, int size) {
        Objects.checkFromIndexSize(from, size, bytes.length);
        return new Bytes(Arrays.copyOfRange(bytes, from, from + size));
    }

    /** All from an index on. */
    public Bytes from(int index) {
        return slice(index, bytes.length - index);
    }

    public Bytes plus(Bytes more) {
        byte[] both = Arrays.copyOf(bytes, bytes.length + more.size());
        System.arraycopy(more.bytes, 0, both, bytes.length, more.size());
        return new Bytes(both);
    }

    public byte[] toArray() {
        return bytes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return HexFormat.of().withUpperCase().formatHex(bytes);
    }
}
