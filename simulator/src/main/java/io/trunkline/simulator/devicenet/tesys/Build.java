package io.trunkline.simulator.devicenet.tesys;

/** The seven variants: a starter base or a LUTM controller, with a standard, advanced or multifunction control unit. */
enum Build {
    SC_ST(0x11),
    SC_AD(0x12),
    SC_MU_R(0x13),
    SC_MU_L(0x13),
    C_AD(0x22),
    C_MU_R(0x23),
    C_MU_L(0x23);

    private final int remoteProductCode;

    Build(int remoteProductCode) {
        this.remoteProductCode = remoteProductCode;
    }

    int productCode(boolean locallyConfigured) {
        return remoteProductCode + (locallyConfigured ? 0x100 : 0);
    }

    boolean isController() {
        return this == C_AD || this == C_MU_R || this == C_MU_L;
    }

    boolean isMultifunction() {
        return this != SC_ST && this != SC_AD && this != C_AD;
    }

    boolean measuresCurrent() {
        return this != SC_ST;
    }

    boolean startsLocallyConfigured() {
        return this == SC_MU_L || this == C_MU_L;
    }
}
