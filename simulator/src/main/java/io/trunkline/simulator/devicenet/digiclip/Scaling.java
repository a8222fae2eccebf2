package io.trunkline.simulator.devicenet.digiclip;

import java.util.Optional;

/** From mV/V to the physical unit, and from there to the 32-bit integers (7.3.8). */
final class Scaling {
    private final ParameterSets parameters;

    Scaling(ParameterSets parameters) {
        this.parameters = parameters;
    }

    /** The input range in mV/V, which follows the excitation. */
    double inputRange() {
        return parameters.isOn(Knob.EXCITATION, 0) ? 10 : 4;
    }

    /** 0 while the two points give no line. */
    double physical(double signal) {
        if (!isLine()) {
            return 0;
        }
        double slope = span(Knob.POINT_1_VALUE, Knob.POINT_2_VALUE) / span(Knob.POINT_1_SIGNAL, Knob.POINT_2_SIGNAL);
        return parameters.get(Knob.POINT_1_VALUE) + slope * (signal - parameters.get(Knob.POINT_1_SIGNAL));
    }

    double span(Knob first, Knob second) {
        return parameters.get(second) - parameters.get(first);
    }

    private boolean isLine() {
        return span(Knob.POINT_1_SIGNAL, Knob.POINT_2_SIGNAL) != 0 && span(Knob.POINT_1_VALUE, Knob.POINT_2_VALUE) != 0;
    }

    boolean isFaulty() {
        return !isLine() || !fits(parameters.get(Knob.DECIMAL_POINT));
    }

    /** Whether the whole input range fits an integer with so many decimals. */
    boolean fits(double decimals) {
        double largest = Math.max(Math.abs(physical(inputRange())), Math.abs(physical(-inputRange())));
        return largest * Math.pow(10, decimals) <= Integer.MAX_VALUE;
    }

    /** Stops at the ends of an integer's range. */
    int toDigits(double value) {
        return (int) Math.rint(value * digitsPerUnit());
    }

    double fromDigits(int digits) {
        return digits / digitsPerUnit();
    }

    double rounded(double value) {
        return fromDigits(toDigits(value));
    }

    private double digitsPerUnit() {
        return Math.pow(10, parameters.get(Knob.DECIMAL_POINT));
    }

    /** Fails, and changes nothing, if the wanted unit is not one of force. */
    boolean applyTeds(ForceSensor sensor) {
        long wanted = (long) parameters.get(Knob.TEDS_UNIT);
        Optional<CiaUnit> unit = tedsUnit();
        if (unit.isEmpty()) {
            return false;
        }
        parameters.set(Knob.POINT_1_SIGNAL, 0);
        parameters.set(Knob.POINT_1_VALUE, 0);
        parameters.set(Knob.POINT_2_SIGNAL, sensor.sensitivity());
        parameters.set(
                Knob.POINT_2_VALUE, ForceSensor.RATED_NEWTONS / unit.get().newtons());
        parameters.setUnitCode(wanted == 0 ? CiaUnit.NEWTON : wanted);
        return true;
    }

    boolean matchesTeds(ForceSensor sensor) {
        return parameters.get(Knob.POINT_1_SIGNAL) == 0
                && parameters.get(Knob.POINT_1_VALUE) == 0
                && parameters.get(Knob.POINT_2_SIGNAL) == sensor.sensitivity()
                && tedsUnit()
                        .filter(unit ->
                                parameters.get(Knob.POINT_2_VALUE) == ForceSensor.RATED_NEWTONS / unit.newtons())
                        .isPresent();
    }

    private Optional<CiaUnit> tedsUnit() {
        long wanted = (long) parameters.get(Knob.TEDS_UNIT);
        return CiaUnit.of(wanted == 0 ? CiaUnit.NEWTON : wanted).filter(unit -> unit.newtons() > 0);
    }
}
