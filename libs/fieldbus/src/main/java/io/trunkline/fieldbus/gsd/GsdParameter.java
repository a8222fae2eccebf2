package io.trunkline.fieldbus.gsd;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A user parameter, as {@code ExtUserPrmData} defines it.
 *
 * @param firstBit where it starts in its byte; 0 for one of whole bytes
 * @param listed its only values; empty if all from {@code min} to {@code max} are allowed
 * @param texts the maker's words for values
 */
public record GsdParameter(
        int number,
        String name,
        int firstBit,
        int bits,
        boolean signed,
        long defaultValue,
        long min,
        long max,
        List<Long> listed,
        Map<Long, String> texts) {

    public int bytes() {
        return (bits + Byte.SIZE - 1) / Byte.SIZE;
    }

    public boolean allows(long value) {
        return fits(value) && (listed.isEmpty() ? value >= min && value <= max : listed.contains(value));
    }

    boolean fits(long value) {
        long lowest = signed ? -(1L << (bits - 1)) : 0;
        return value >= lowest && value < lowest + (1L << bits);
    }

    /** Its values, in words. */
    public String range() {
        return listed.isEmpty()
                ? min + " to " + max
                : listed.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    /** Its type, as the file spells it. */
    public String type() {
        if (bits >= Byte.SIZE) {
            return (signed ? "Signed" : "Unsigned") + bits;
        }
        return bits == 1 ? "Bit(" + firstBit + ")" : "BitArea(" + firstBit + "-" + (firstBit + bits - 1) + ")";
    }

    /** Changes its own bits and no others. The high byte comes first. */
    void write(long value, byte[] block, int offset) {
        long mask = ((1L << bits) - 1) << firstBit;
        for (int i = 0; i < bytes(); i++) {
            int shift = Byte.SIZE * (bytes() - 1 - i);
            long own = mask >> shift;
            block[offset + i] = (byte) ((block[offset + i] & ~own) | ((value << firstBit >> shift) & own));
        }
    }
}
