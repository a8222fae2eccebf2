package io.trunkline.simulator.devicenet.digiclip;

import java.time.Duration;

/** The two control bytes with their masks and edges (7.3.5), and the digital input, which acts as the first does. */
final class ControlBytes {
    /** Follow and hold, for both peaks. Only these belong to the application set. */
    private static final int LEVELS = 0xCC;

    private static final int TEDS = 0x80;
    /** The input's factory setting, for which the manual gives no DeviceNet path. */
    private static final int INPUT_ACTIONS = 0xFF;

    private static final Duration AUTOCAL = Duration.ofMillis(300);

    private final ParameterSets parameters;
    private final Measurement measurement;
    private final Scaling scaling;
    private final SensorCable cable;
    private int firstEdges;
    private int second;
    private boolean input;

    ControlBytes(ParameterSets parameters, Measurement measurement, Scaling scaling, SensorCable cable) {
        this.parameters = parameters;
        this.measurement = measurement;
        this.scaling = scaling;
        this.cable = cable;
    }

    int first() {
        return firstEdges | (int) parameters.get(Knob.CONTROL_1);
    }

    void setFirst(int value) {
        int rising = value & ~first() & (int) parameters.get(Knob.MASK_1);
        firstEdges = value & ~LEVELS;
        parameters.set(Knob.CONTROL_1, value & LEVELS);
        act(rising);
    }

    private void act(int rising) {
        if ((rising & 0x01) != 0) {
            measurement.zero();
        }
        if ((rising & 0x02) != 0) {
            measurement.tare();
        }
        if ((rising & 0x10) != 0) {
            measurement.clearPeak(Measurement.MAX);
        }
        if ((rising & 0x20) != 0) {
            measurement.clearPeak(Measurement.MIN);
        }
    }

    /** The bits of the first byte that count now. */
    int obeyed() {
        return (first() & (int) parameters.get(Knob.MASK_1)) | (input ? INPUT_ACTIONS : 0);
    }

    int second() {
        return second;
    }

    /** Zero and tare lie one bit higher than in the first byte. */
    void setSecond(int value) {
        int enabled = value & (int) parameters.get(Knob.MASK_2);
        int rising = enabled & ~second;
        second = value;
        act((rising >> 1) & 0b11);
        if ((rising & 0x01) != 0) {
            autocalibrate();
        }
        if (rising == TEDS && enabled == TEDS) {
            applyTeds();
        }
    }

    void autocalibrate() {
        cable.occupy(AUTOCAL);
    }

    boolean applyTeds() {
        return !cable.isBroken() && scaling.applyTeds(cable.sensor());
    }

    void applyTedsIfAlways() {
        if (parameters.isOn(Knob.ALWAYS_TEDS, 0)) {
            applyTeds();
        }
    }

    boolean input() {
        return input;
    }

    void setInput(boolean active) {
        if (active && !input) {
            act(INPUT_ACTIONS);
        }
        input = active;
    }

    void powerUp() {
        firstEdges = 0;
        second = 0;
    }
}
