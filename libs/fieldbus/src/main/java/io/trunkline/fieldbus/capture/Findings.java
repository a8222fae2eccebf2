package io.trunkline.fieldbus.capture;

/** Hears what a dissector makes of a capture's bytes. Offsets count those bytes from 0, and never step back. */
public interface Findings {
    void onFrame(int offset, int length, String meaning);

    /** Bytes that belong to no valid frame, and what they seem to be. */
    void onDamage(int offset, int length, String what);
}
