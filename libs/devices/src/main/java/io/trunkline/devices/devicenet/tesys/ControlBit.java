package io.trunkline.devices.devicenet.tesys;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The bits of the control registers 700, 703 and 704. */
enum ControlBit {
    FORWARD(Registers.CONTROL, 0),
    REVERSE(Registers.CONTROL, 1),
    RESET(Registers.CONTROL, 3),
    THERMAL_TEST(Registers.CONTROL, 5),
    TRIP_TEST(Registers.CONTROL, 12),
    ACKNOWLEDGE(Registers.MODULE_CONTROL, 3),
    LO1(Registers.OUTPUTS, 0),
    OA1(Registers.OUTPUTS, 1),
    OA3(Registers.OUTPUTS, 2);

    /** Those that stay set. The others act on their rising edge. */
    static final Set<ControlBit> HELD = Collections.unmodifiableSet(EnumSet.of(FORWARD, REVERSE, LO1, OA1, OA3));

    private final int register;
    private final int bit;

    ControlBit(int register, int bit) {
        this.register = register;
        this.bit = bit;
    }

    int register() {
        return register;
    }

    int bit() {
        return bit;
    }

    int mask() {
        return 1 << bit;
    }

    /** Whether it can close a contactor. */
    boolean drivesMotor() {
        return HELD.contains(this) && this != LO1;
    }

    /** The point that shows what was commanded. */
    String point() {
        return (register == Registers.CONTROL ? "run_" : "") + name().toLowerCase(Locale.ROOT) + "_commanded";
    }
}
