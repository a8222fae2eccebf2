package io.trunkline.simulator.devicenet.digiclip;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The amplifier's way from a signal to gross, net, peaks, limit switches and status. */
final class Measurement {
    static final int MAX = 0;
    static final int MIN = 1;
    static final int LIMITS = 4;
    static final int SLOWEST_FILTER = 110;
    /** The cut-off of each filter code, from the slowest on. */
    static final List<Float> FILTER_HERTZ = List.of(0.05f, 0.1f, 0.2f, 0.5f, 1f, 2f, 5f, 10f, 20f, 50f, 100f);

    static final int AT_OR_ABOVE = 2;
    static final int BELOW = 3;

    private static final int ALL_TERMINALS = 0x3F << 16;

    private final ParameterSets parameters;
    private final Scaling scaling;
    private final SensorCable cable;
    private final double[] peaks = new double[2];
    private final boolean[] clearing = {true, true};
    private double signal;
    private int saturation;
    private int limits;
    private OptionalInt forcedDigits = OptionalInt.empty();

    Measurement(ParameterSets parameters, Scaling scaling, SensorCable cable) {
        this.parameters = parameters;
        this.scaling = scaling;
        this.cable = cable;
    }

    /** Takes the input in mV/V, and control byte 1 as far as it is obeyed. */
    void sample(double input, double seconds, int control) {
        double range = scaling.inputRange();
        saturation = Math.abs(input) > range ? (int) Math.signum(input) : 0;
        double clipped = Math.max(-range, Math.min(range, input));
        // A first-order lag stands in for the Bessel filter. The fastest settles within one step.
        double hertz = filterHertz();
        signal = hertz >= 100 ? clipped : signal + (clipped - signal) * -Math.expm1(-2 * Math.PI * hertz * seconds);
        updatePeak(MAX, control);
        updatePeak(MIN, control);
        for (int n = 1; n <= LIMITS; n++) {
            setLimit(n, switches(n));
        }
    }

    private void updatePeak(int which, int control) {
        double value = parameters.isOn(Knob.PEAK_SOURCE, which) ? net() : gross();
        boolean follows = parameters.isOn(Knob.PEAK_FOLLOWS, which) || (control & (0x04 << which)) != 0;
        boolean held = parameters.isOn(Knob.PEAK_HELD, which) || (control & (0x40 << which)) != 0;
        if (follows || clearing[which]) {
            peaks[which] = value;
        } else if (!held) {
            peaks[which] = which == MAX ? Math.max(peaks[MAX], value) : Math.min(peaks[MIN], value);
        }
        clearing[which] = false;
    }

    /** A switch comes on at its level. The hysteresis lies on the side on which it goes off. */
    private boolean switches(int n) {
        int mode = (int) parameters.get(Knob.LIMIT_MODE, n);
        if (mode == 0) {
            return false;
        }
        double value = source((long) parameters.get(Knob.LIMIT_SOURCE, n)).orElseThrow();
        double level = parameters.get(Knob.LIMIT_LEVEL, n);
        double hysteresis = limit(n) ? parameters.get(Knob.LIMIT_HYSTERESIS, n) : 0;
        return mode == AT_OR_ABOVE ? value >= level - hysteresis : value < level + hysteresis;
    }

    /** The value that a limit switch's source code names, if it is one. */
    OptionalDouble source(long code) {
        return switch ((int) code) {
            case 0x61300120, 0x91300120 -> OptionalDouble.of(gross());
            case 0x61400120, 0x91400120 -> OptionalDouble.of(net());
            case 0x20020120, 0x30020120 -> OptionalDouble.of(peak(MAX));
            case 0x20030120, 0x30030120 -> OptionalDouble.of(peak(MIN));
            case 0x20040120, 0x30040120 -> OptionalDouble.of(peakToPeak());
            default -> OptionalDouble.empty();
        };
    }

    float filterHertz() {
        return FILTER_HERTZ.get((int) parameters.get(Knob.FILTER) - SLOWEST_FILTER);
    }

    double signal() {
        return signal;
    }

    private double scaled() {
        return forcedDigits.isPresent() ? scaling.fromDigits(forcedDigits.getAsInt()) : scaling.physical(signal);
    }

    double gross() {
        return scaling.rounded(scaled() - parameters.get(Knob.ZERO));
    }

    double net() {
        return scaling.rounded(gross() - parameters.get(Knob.TARE));
    }

    double peak(int which) {
        return peaks[which];
    }

    double peakToPeak() {
        return scaling.rounded(peaks[MAX] - peaks[MIN]);
    }

    /** Fails while the value is invalid. */
    boolean zero() {
        if (!isInvalid()) {
            parameters.set(Knob.ZERO, scaling.rounded(scaled()));
        }
        return !isInvalid();
    }

    /** Fails while the value is invalid. */
    boolean tare() {
        if (!isInvalid()) {
            parameters.set(Knob.TARE, gross());
        }
        return !isInvalid();
    }

    /** The next sample becomes the peak. */
    void clearPeak(int which) {
        clearing[which] = true;
    }

    boolean isClearing(int which) {
        return clearing[which];
    }

    boolean limit(int n) {
        return (limits & (1 << (n - 1))) != 0;
    }

    int limits() {
        return limits;
    }

    void clearLimits(int mask) {
        limits &= ~mask;
    }

    private void setLimit(int n, boolean on) {
        limits = on ? limits | (1 << (n - 1)) : limits & ~(1 << (n - 1));
    }

    void force(OptionalInt digits) {
        forcedDigits = digits;
    }

    private boolean isInvalid() {
        return saturation != 0 || cable.isBroken() || scaling.isFaulty();
    }

    int status1() {
        int status = status2();
        return (status & 0b111) | ((status >> 2) & 0b110) | (limits << 4);
    }

    int status2() {
        boolean tedsMissing =
                parameters.isOn(Knob.ALWAYS_TEDS, 0) && (cable.isBroken() || !scaling.matchesTeds(cable.sensor()));
        return bit(0, isInvalid())
                | bit(1, saturation > 0)
                | bit(2, saturation < 0)
                | bit(3, gross() > parameters.get(Knob.RANGE_HIGH))
                | bit(4, gross() < parameters.get(Knob.RANGE_LOW))
                | bit(5, scaling.isFaulty())
                | (limits << 8)
                | bit(15, tedsMissing)
                | (cable.isBroken() ? ALL_TERMINALS : 0);
    }

    private static int bit(int number, boolean set) {
        return set ? 1 << number : 0;
    }
}
