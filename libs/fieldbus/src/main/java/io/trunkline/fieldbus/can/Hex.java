package io.trunkline.fieldbus.can;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.HexFormat;

/** The hexadecimal fields that all the text forms share. */
final class Hex {
    private static final HexFormat FORMAT = HexFormat.of().withUpperCase();
    private static final int LONGEST_NUMBER = 8;

    private Hex() {}

    static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!HexFormat.isHexDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** The number in 1 to 8 digits, or -1. */
    static long number(String text) {
        return text.isEmpty() || text.length() > LONGEST_NUMBER || !isDigits(text)
                ? -1
                : HexFormat.fromHexDigitsToLong(text);
    }

    /** An identifier of 8 digits is an extended one, whatever its value. */
    static CanMessage frame(String identifier, String data) {
        long id = number(identifier);
        if (id < 0 || (id > 0x7FF && identifier.length() < LONGEST_NUMBER)) {
            return new CanMessage.Unreadable("the identifier must be hexadecimal, from 000 to 7FF");
        }
        if (data.length() % 2 != 0 || !isDigits(data)) {
            return new CanMessage.Unreadable("the data must be two hexadecimal digits for each byte");
        }
        if (data.length() > 2 * CanFrame.MOST_BYTES) {
            return new CanMessage.Unreadable("a CAN frame holds up to 8 bytes, not " + data.length() / 2);
        }
        return identifier.length() == LONGEST_NUMBER
                ? new CanMessage.Foreign("an extended frame")
                : new CanMessage.Frame(new CanFrame((int) id, Bytes.copyOf(FORMAT.parseHex(data))));
    }

    static StringBuilder appendId(StringBuilder text, int id) {
        return appendByte(text.append(FORMAT.toLowHexDigit(id >> 8)), id);
    }

    static StringBuilder appendByte(StringBuilder text, int value) {
        return text.append(FORMAT.toHighHexDigit(value)).append(FORMAT.toLowHexDigit(value));
    }
}
