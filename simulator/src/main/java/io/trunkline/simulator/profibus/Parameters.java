package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;

/** What Set_Prm carries. */
record Parameters(Bytes bytes) {
    static final int STANDARD_SIZE = 7;
    static final int LOCK = 0x80;
    static final int UNLOCK = 0x40;
    static final int SYNC = 0x20;
    static final int FREEZE = 0x10;
    static final int WATCHDOG = 0x08;
    static final int RESERVED = 0x07;
    static final Parameters NONE = new Parameters(Bytes.zeros(STANDARD_SIZE));

    boolean has(int statusBits) {
        return (bytes.get(0) & statusBits) != 0;
    }

    int watchdogTicks() {
        return bytes.get(1) * bytes.get(2);
    }

    int leastTsdr() {
        return bytes.get(3);
    }

    int ident() {
        return (bytes.get(4) << 8) | bytes.get(5);
    }

    boolean isInGroups(int mask) {
        return mask == 0 || (mask & bytes.get(6)) != 0;
    }

    Bytes user() {
        return bytes.from(STANDARD_SIZE);
    }
}
