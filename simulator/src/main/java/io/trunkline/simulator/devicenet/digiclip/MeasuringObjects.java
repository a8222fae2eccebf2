package io.trunkline.simulator.devicenet.digiclip;

import static io.trunkline.simulator.devicenet.digiclip.Forms.done;
import static io.trunkline.simulator.devicenet.digiclip.Forms.okIf;

import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.digiclip.Forms.At;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory.Instance;
import io.trunkline.simulator.devicenet.directory.Replies;
import java.util.stream.IntStream;

/** Classes 101 and 104 to 106: values, status, control, peaks and limit switches. */
record MeasuringObjects(Forms forms, ParameterSets parameters, Measurement measurement, ControlBytes controls) {
    void add() {
        // The manual misprints the paths of gross and net. The floats lie where those of the peaks do.
        forms.reading(new At(101, 1, 1), new At(101, 2, 1), measurement::gross);
        forms.reading(new At(101, 1, 2), new At(101, 2, 2), measurement::net);
        forms.reading(new At(104, 1, 3), new At(104, 2, 3), measurement::peakToPeak);
        Instance status = forms.instance(101, 3);
        status.number(1, 1, measurement::status1);
        status.number(2, 4, measurement::status2);
        // A lone amplifier is the master of its own carrier.
        status.flag(3, () -> true);
        status.flag(4, parameters::isUnsaved);
        forms.instance(105, 3).flag(2, controls::input);
        addControls();
        addPeak(Measurement.MAX);
        addPeak(Measurement.MIN);
        IntStream.rangeClosed(1, Measurement.LIMITS).forEach(this::addLimit);
        Instance all = forms.instance(106, 10);
        all.number(1, 1, measurement::limits);
        all.flag(2, () -> measurement.limits() != 0);
        all.writeOnly(3, 1, value -> clearLimits(value, 0b1111));
        forms.quantity(new At(106, 11, 1), new At(106, 12, 1), Knob.RANGE_LOW, 0);
        forms.quantity(new At(106, 11, 2), new At(106, 12, 2), Knob.RANGE_HIGH, 0);
    }

    private void addControls() {
        Instance bytes = forms.instance(101, 4);
        bytes.number(1, 1, controls::first, value -> done(() -> controls.setFirst((int) value)));
        bytes.number(3, 1, controls::second, value -> done(() -> controls.setSecond((int) value)));
        forms.setting(new At(101, 4, 2), 1, Knob.MASK_1, 0, any -> true);
        forms.setting(new At(101, 4, 4), 1, Knob.MASK_2, 0, any -> true);
        forms.trigger(new At(101, 5, 1), 0x696C6163, () -> done(controls::autocalibrate));
        // Unlike all other magic words, these two are printed with their first letter in the high byte.
        forms.trigger(new At(101, 5, 2), 0x7A65726F, () -> okIf(measurement.zero()));
        forms.trigger(new At(101, 5, 3), 0x74617261, () -> okIf(measurement.tare()));
    }

    private void addPeak(int which) {
        forms.reading(new At(104, 1, 1 + which), new At(104, 2, 1 + which), () -> measurement.peak(which));
        forms.setting(new At(104, 3, 1 + which), 1, Knob.PEAK_SOURCE, which, value -> value <= 1);
        forms.setting(new At(104, 4, 1 + which), 1, Knob.PEAK_FOLLOWS, which, value -> value <= 1);
        forms.instance(104, 4)
                .flag(
                        3 + which,
                        () -> measurement.isClearing(which),
                        clear -> clear ? done(() -> measurement.clearPeak(which)) : Reply.OK);
        forms.setting(new At(104, 4, 5 + which), 1, Knob.PEAK_HELD, which, value -> value <= 1);
    }

    private void addLimit(int n) {
        forms.setting(new At(106, n, 1), 4, Knob.LIMIT_SOURCE, n, code -> measurement
                .source(code)
                .isPresent());
        forms.setting(
                new At(106, n, 2),
                1,
                Knob.LIMIT_MODE,
                n,
                mode -> mode == 0 || mode == Measurement.AT_OR_ABOVE || mode == Measurement.BELOW);
        forms.instance(106, n).flag(3, () -> measurement.limit(n));
        forms.instance(106, n).writeOnly(4, 1, value -> clearLimits(value, 1 << (n - 1)));
        forms.quantity(new At(106, n, 5), new At(106, n, 7), Knob.LIMIT_LEVEL, n);
        forms.quantity(
                new At(106, n, 6),
                new At(106, n, 8),
                () -> parameters.get(Knob.LIMIT_HYSTERESIS, n),
                value -> forms.storeIf(value >= 0, Knob.LIMIT_HYSTERESIS, n, value));
    }

    private Reply clearLimits(long value, int mask) {
        return value > 1 ? Replies.INVALID_VALUE : done(() -> measurement.clearLimits(value == 1 ? mask : 0));
    }
}
