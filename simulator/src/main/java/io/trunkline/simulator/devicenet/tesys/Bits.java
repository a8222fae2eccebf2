package io.trunkline.simulator.devicenet.tesys;

/** Bits of a register, by their numbers. */
final class Bits {
    private Bits() {}

    static boolean has(int word, int number) {
        return ((word >> number) & 1) != 0;
    }

    static int bit(int number, boolean set) {
        return set ? 1 << number : 0;
    }

    static int with(int word, int number, boolean set) {
        return (word & ~(1 << number)) | bit(number, set);
    }
}
