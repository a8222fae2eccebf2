package io.trunkline.fieldbus.modbus;

import java.util.Locale;

/** The four address spaces of a Modbus device. */
public enum Table {
    COIL(1),
    DISCRETE(2),
    HOLDING(3),
    INPUT(4);

    /** The standard's limits for one read. */
    public static final int MOST_BITS = 2000;

    public static final int MOST_REGISTERS = 125;

    private final int readFunction;

    Table(int readFunction) {
        this.readFunction = readFunction;
    }

    public int readFunction() {
        return readFunction;
    }

    public boolean holdsBits() {
        return this == COIL || this == DISCRETE;
    }

    public boolean isWritable() {
        return this == COIL || this == HOLDING;
    }

    /** How many bytes this many bits or registers take in a frame. */
    public int bytesFor(int count) {
        return holdsBits() ? (count + 7) / 8 : count * 2;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
