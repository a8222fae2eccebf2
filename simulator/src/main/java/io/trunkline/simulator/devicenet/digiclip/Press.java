package io.trunkline.simulator.devicenet.digiclip;

import java.util.OptionalDouble;

/** The force on the sensor, in kN: a stroke every 4 s, or a fixed load. */
final class Press {
    private static final long CYCLE_NANOS = 4_000_000_000L;
    private static final long STROKE_NANOS = 2_000_000_000L;
    private static final double PEAK = 60;
    private static final double SPREAD = 3;

    private long nanos;
    private OptionalDouble fixed = OptionalDouble.empty();

    void run(long step) {
        nanos += step;
    }

    void fix(OptionalDouble kilonewtons) {
        fixed = kilonewtons;
    }

    double kilonewtons() {
        long intoStroke = nanos % CYCLE_NANOS - (CYCLE_NANOS - STROKE_NANOS);
        long stroke = nanos / CYCLE_NANOS;
        // No two parts are alike, but each run of the simulator is.
        double peak = PEAK + SPREAD * Math.sin(2.4 * stroke);
        return fixed.orElse(intoStroke < 0 ? 0 : peak * Math.pow(Math.sin(Math.PI * intoStroke / STROKE_NANOS), 2));
    }
}
