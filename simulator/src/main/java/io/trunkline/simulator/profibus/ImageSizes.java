package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;

/** The bytes each way that a configuration's identifiers add up to. */
record ImageSizes(int inputs, int outputs) {
    static ImageSizes of(Bytes configuration) {
        int inputs = 0;
        int outputs = 0;
        int at = 0;
        while (at < configuration.size()) {
            int identifier = configuration.get(at++);
            if ((identifier & 0x30) != 0) {
                inputs += (identifier & 0x10) == 0 ? 0 : size(identifier, 0x0F);
                outputs += (identifier & 0x20) == 0 ? 0 : size(identifier, 0x0F);
            } else if (at + Integer.bitCount(identifier & 0xC0) > configuration.size()) {
                throw new IllegalArgumentException("the configuration " + configuration + " lacks a length byte");
            } else {
                outputs += (identifier & 0x80) == 0 ? 0 : size(configuration.get(at++), 0x3F);
                inputs += (identifier & 0x40) == 0 ? 0 : size(configuration.get(at++), 0x3F);
                int vendorBytes = identifier & 0x0F;
                at += vendorBytes == 0x0F ? 0 : vendorBytes;
            }
        }
        return new ImageSizes(inputs, outputs);
    }

    private static int size(int code, int lengthMask) {
        return ((code & lengthMask) + 1) * ((code & 0x40) == 0 ? 1 : 2);
    }
}
