package io.trunkline.devices.devicenet.tesys;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** What the starter is sent. */
enum OutputAssembly implements Assembly {
    BASIC_OVERLOAD(2, 0, 1),
    BASIC_STARTER(3, 1, 1),
    EXTENDED_CONTACTOR(4, 2, 1),
    EXTENDED_STARTER(5, 4, 1),
    REGISTERS(100, 5, 6),
    PKW(101, 6, 8),
    PKW_AND_STARTER(102, 7, 10),
    PKW_AND_REGISTERS(103, 8, 14);

    /** The bits of the one-byte layouts, from bit 0. */
    private static final List<ControlBit> FLAGS = List.of(ControlBit.FORWARD, ControlBit.REVERSE, ControlBit.RESET);

    private static final List<Integer> WORDS = List.of(Registers.CONTROL, Registers.MODULE_CONTROL, Registers.OUTPUTS);

    private final int instance;
    private final int selector;
    private final int size;

    OutputAssembly(int instance, int selector, int size) {
        this.instance = instance;
        this.selector = selector;
        this.size = size;
    }

    @Override
    public int instance() {
        return instance;
    }

    @Override
    public int selector() {
        return selector;
    }

    @Override
    public boolean fits(int bytes, Variant variant) {
        return bytes == size;
    }

    int size() {
        return size;
    }

    boolean hasPkw() {
        return size >= PKW_BYTES;
    }

    boolean carries(ControlBit bit) {
        return switch (this) {
            case BASIC_OVERLOAD -> bit == ControlBit.RESET;
            case BASIC_STARTER -> bit == ControlBit.RESET || bit == ControlBit.FORWARD;
            case EXTENDED_CONTACTOR -> bit == ControlBit.FORWARD || bit == ControlBit.REVERSE;
            case EXTENDED_STARTER, PKW_AND_STARTER -> FLAGS.contains(bit);
            case REGISTERS, PKW_AND_REGISTERS -> true;
            case PKW -> false;
        };
    }

    Bytes encode(Set<ControlBit> bits, Bytes pkwRequest) {
        byte[] image = Arrays.copyOf(hasPkw() ? pkwRequest.toArray() : new byte[0], size);
        for (ControlBit bit : bits) {
            if (carries(bit)) {
                int place = placeOf(bit);
                image[place / Byte.SIZE] |= (byte) (1 << (place % Byte.SIZE));
            }
        }
        return Bytes.copyOf(image);
    }

    boolean isSet(ControlBit bit, Bytes image) {
        int place = placeOf(bit);
        return ((image.get(place / Byte.SIZE) >> (place % Byte.SIZE)) & 1) != 0;
    }

    private int placeOf(ControlBit bit) {
        if (this == REGISTERS || this == PKW_AND_REGISTERS) {
            return (hasPkw() ? PKW_BYTES * Byte.SIZE : 0) + WORDS.indexOf(bit.register()) * Short.SIZE + bit.bit();
        }
        return (size - 1) * Byte.SIZE + FLAGS.indexOf(bit);
    }

    @Override
    public String toString() {
        return Integer.toString(instance);
    }
}
