package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;

/**
 * The first byte of an explicit frame.
 *
 * @param transaction a bit that the server echoes
 * @param mac the MAC ID that is not in the identifier
 */
public record Header(boolean fragmented, boolean transaction, int mac) {
    public static Header of(int value) {
        return new Header((value & 0x80) != 0, (value & 0x40) != 0, value & Identifier.HIGHEST_MAC);
    }

    public Bytes bytes() {
        return Bytes.of((fragmented ? 0x80 : 0) | (transaction ? 0x40 : 0) | mac);
    }
}
