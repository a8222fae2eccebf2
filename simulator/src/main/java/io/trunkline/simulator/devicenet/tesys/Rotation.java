package io.trunkline.simulator.devicenet.tesys;

/** Which way the motor is to turn. */
enum Rotation {
    NONE,
    FORWARD,
    REVERSE;

    /** Both signals at once are "no action" in the Control Supervisor's table, and not a stop. */
    Rotation after(boolean forward, boolean reverse) {
        if (forward && reverse) {
            return this;
        }
        return forward ? FORWARD : reverse ? REVERSE : NONE;
    }
}
