package io.trunkline.devices.devicenet.tesys;

import io.trunkline.fieldbus.devicenet.Identity;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A base (starter or controller) with a control unit (standard, advanced or multifunction). */
enum Variant {
    SC_ST(0x11),
    SC_AD(0x12),
    SC_MU_R(0x13),
    SC_MU_L(0x113),
    C_AD(0x22),
    C_MU_R(0x23),
    C_MU_L(0x123);

    private final int productCode;

    Variant(int productCode) {
        this.productCode = productCode;
    }

    static Optional<Variant> of(Identity identity) {
        return Stream.of(values())
                .filter(variant -> variant.productCode == identity.productCode())
                .findFirst();
    }

    /** An LUTM base, which drives an external contactor. */
    boolean isController() {
        return this == C_AD || this == C_MU_R || this == C_MU_L;
    }

    boolean isStarter() {
        return !isController();
    }

    boolean measuresCurrent() {
        return this != SC_ST;
    }

    boolean isMultifunction() {
        return this != SC_ST && this != SC_AD && this != C_AD;
    }

    /** Whether it is set at its keypad, and takes no setting from the network. */
    boolean isLocal() {
        return this == SC_MU_L || this == C_MU_L;
    }

    /** The registers in input assembly 110, in their order. */
    List<Integer> monitored() {
        if (this == SC_ST) {
            return List.of(Registers.STATUS, Registers.MODULE_IO);
        }
        if (this == SC_AD) {
            return List.of(Registers.STATUS, Registers.MODULE_IO, Registers.WARNINGS);
        }
        int last = isController() ? Registers.CONTROLLER_IO : Registers.MECHANISM;
        return List.of(Registers.STATUS, Registers.MODULE_IO, Registers.WARNINGS, last);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
