package io.trunkline.simulator.devicenet.digiclip;

import io.trunkline.fieldbus.link.Bytes;

/** A 100 kN sensor with its TEDS and its 14 memories, which go where the sensor goes (chapter 8). */
public final class ForceSensor {
    public static final int MEMORIES = 14;
    /** For all memories together. */
    public static final int ENDURANCE = 50_000;

    static final double RATED_NEWTONS = 100_000;

    private static final long FULL = 0xFFFFFFFFL;
    private static final int FAMILY_CODE = 0x23;

    private final long serial;
    private final double sensitivity;
    private final long[] memories = new long[MEMORIES];
    private int writes;

    /** A new sensor, whose memories are 0. Its sensitivity is in mV/V at the rated force. */
    public ForceSensor(long serial, double sensitivity) {
        this.serial = serial;
        this.sensitivity = sensitivity;
    }

    /** A spare that has seen some use, and whose sensitivity differs by 2 %. */
    ForceSensor spare() {
        ForceSensor spare = new ForceSensor(serial + 0x100000, sensitivity == 2 ? 2.04 : 2);
        for (int n = 1; n <= MEMORIES; n++) {
            spare.setMemory(n, (memory(n) + 1000L * n) & FULL);
        }
        return spare;
    }

    public Bytes tedsId() {
        return Bytes.of(FAMILY_CODE).plus(Bytes.ofNumber(serial, 7));
    }

    long serial() {
        return serial;
    }

    double sensitivity() {
        return sensitivity;
    }

    /** Memories count from 1. */
    public synchronized long memory(int n) {
        return memories[n - 1];
    }

    /** Does not count as a write. */
    public synchronized void setMemory(int n, long value) {
        memories[n - 1] = Math.min(value, FULL);
    }

    public synchronized int writes() {
        return writes;
    }

    public synchronized void setWrites(int writes) {
        this.writes = writes;
    }

    /** Saturates without a word. Fails once the sensor is worn out. */
    synchronized boolean write(int n, long value) {
        if (writes >= ENDURANCE) {
            return false;
        }
        writes++;
        setMemory(n, value);
        return true;
    }
}
