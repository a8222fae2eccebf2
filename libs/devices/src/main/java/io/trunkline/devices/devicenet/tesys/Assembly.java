package io.trunkline.devices.devicenet.tesys;

/** A layout of the inputs or of the outputs. */
interface Assembly {
    int PKW_BYTES = 8;

    int instance();

    /** The value that chooses it in the interface object. */
    int selector();

    boolean fits(int size, Variant variant);
}
