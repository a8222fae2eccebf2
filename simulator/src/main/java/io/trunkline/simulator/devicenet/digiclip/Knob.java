package io.trunkline.simulator.devicenet.digiclip;

/** The numbers of the application set, with their factory values. Quantities are held in their physical unit. */
enum Knob {
    EXCITATION(0),
    POINT_1_SIGNAL(0),
    POINT_1_VALUE(0),
    POINT_2_SIGNAL(1),
    POINT_2_VALUE(1),
    DECIMAL_POINT(3),
    FILTER(120),
    UNIT_CODE(0),
    ZERO(0),
    TARE(0),
    TEDS_UNIT(0),
    ALWAYS_TEDS(0),
    /** Only the bits that act as levels. */
    CONTROL_1(0),
    MASK_1(0xFF),
    /** The manual gives no factory value. */
    MASK_2(0xFF),
    RANGE_LOW(-1e10),
    RANGE_HIGH(1e10),
    // Each of the following exists several times, and is told apart by an index.
    PEAK_SOURCE(0),
    PEAK_FOLLOWS(0),
    PEAK_HELD(0),
    LIMIT_SOURCE(0x61300120),
    LIMIT_MODE(0),
    LIMIT_LEVEL(0),
    LIMIT_HYSTERESIS(0),
    USER_TAG(0);

    private final double factory;

    Knob(double factory) {
        this.factory = factory;
    }

    double factory() {
        return factory;
    }
}
