package io.trunkline.devices.devicenet.tesys;

/** What the starter sends. */
enum InputAssembly implements Assembly {
    BASIC_OVERLOAD(50, 0, 0x01),
    EXTENDED_OVERLOAD(51, 1, 0x03),
    BASIC_STARTER(52, 2, 0x05),
    EXTENDED_STARTER_1(53, 3, 0x37),
    EXTENDED_STARTER_2(54, 4, 0x3F),
    REGISTERS(110, 5, 0),
    PKW(111, 6, 0),
    PKW_AND_STARTER(112, 7, 0x3F),
    PKW_AND_REGISTERS(113, 8, 0);

    static final int FAULTED = 0x01;
    static final int WARNING = 0x02;
    static final int RUNNING_FORWARD = 0x04;
    static final int RUNNING_REVERSE = 0x08;
    static final int READY = 0x10;
    static final int FROM_NETWORK = 0x20;

    private final int instance;
    private final int selector;
    private final int flags;

    InputAssembly(int instance, int selector, int flags) {
        this.instance = instance;
        this.selector = selector;
        this.flags = flags;
    }

    @Override
    public int instance() {
        return instance;
    }

    @Override
    public int selector() {
        return selector;
    }

    /** The bits that mean something in its last byte; 0 if it has no byte of flags. */
    int flags() {
        return flags;
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    boolean hasPkw() {
        return this == PKW || this == PKW_AND_STARTER || this == PKW_AND_REGISTERS;
    }

    boolean hasRegisters() {
        return this == REGISTERS || this == PKW_AND_REGISTERS;
    }

    /** Whether it shows a fault, a warning, readiness and local control. */
    boolean showsHindrances() {
        return hasRegisters() || has(READY);
    }

    /** Whether it shows the motor running, in either direction. */
    boolean showsRunning(Variant variant) {
        return hasRegisters() || (has(RUNNING_REVERSE) && variant.measuresCurrent());
    }

    @Override
    public boolean fits(int size, Variant variant) {
        int rest = size - (hasPkw() ? PKW_BYTES : 0);
        if (!hasRegisters()) {
            return rest == (flags == 0 ? 0 : hasPkw() ? 2 : 1);
        }
        // The manual's table of sizes contradicts its layouts for three variants. Either size will do.
        int tabled =
                switch (variant) {
                    case SC_ST -> 6;
                    case SC_AD -> 7;
                    case C_AD -> hasPkw() ? 10 : 8;
                    default -> 8;
                };
        return rest == 2 * variant.monitored().size() || rest == tabled;
    }

    @Override
    public String toString() {
        return Integer.toString(instance);
    }
}
