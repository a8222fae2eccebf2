package io.trunkline.fieldbus.eds;

import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.link.Bytes;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The path to one attribute: {@code 20 04 24 65 30 03} is class 4, instance 0x65, attribute 3. */
public final class CipPath {
    private static final int[] SEGMENTS = {0x20, 0x24, 0x30};
    private static final Pattern BYTE = Pattern.compile("(?:0[xX])?(\\p{XDigit}{1,2})");

    private CipPath() {}

    /** Gives nothing for a path to anything else. */
    public static Optional<Attribute> attribute(Bytes path) {
        // A segment of 16 bits may or may not have a pad byte, and only one reading uses up the path.
        return walk(path, 1).or(() -> walk(path, 0));
    }

    static Optional<Attribute> attribute(String text) {
        if (text.matches("(?:\\p{XDigit}{2}){6,12}")) {
            return attribute(Bytes.hex(text));
        }
        List<String> words = Pattern.compile("[\\s,]+").splitAsStream(text).toList();
        int[] bytes = new int[words.size()];
        for (int i = 0; i < bytes.length; i++) {
            Matcher digits = BYTE.matcher(words.get(i));
            if (!digits.matches()) {
                return Optional.empty();
            }
            bytes[i] = Integer.parseInt(digits.group(1), 16);
        }
        return attribute(Bytes.of(bytes));
    }

    private static Optional<Attribute> walk(Bytes path, int pad) {
        int[] values = new int[SEGMENTS.length];
        int at = 0;
        for (int i = 0; i < SEGMENTS.length; i++) {
            int segment = at < path.size() ? path.get(at) : -1;
            int size = segment == SEGMENTS[i] ? 1 : 2;
            int start = size == 1 ? at + 1 : at + 1 + pad;
            if ((segment & ~1) != SEGMENTS[i] || start + size > path.size()) {
                return Optional.empty();
            }
            if (start == at + 2 && path.get(at + 1) != 0) {
                return Optional.empty();
            }
            values[i] = (int) path.number(start, size);
            at = start + size;
        }
        // A DeviceNet request has one byte for the attribute.
        return at == path.size() && values[2] <= 0xFF
                ? Optional.of(new Attribute(values[0], values[1], values[2]))
                : Optional.empty();
    }
}
