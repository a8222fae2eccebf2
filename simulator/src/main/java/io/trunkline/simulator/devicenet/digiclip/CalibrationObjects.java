package io.trunkline.simulator.devicenet.digiclip;

import static io.trunkline.simulator.devicenet.digiclip.Forms.done;
import static io.trunkline.simulator.devicenet.digiclip.Forms.okIf;
import static io.trunkline.simulator.devicenet.digiclip.Forms.text;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.digiclip.Forms.At;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory.Instance;
import io.trunkline.simulator.devicenet.directory.Replies;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Classes 102 and 103: scaling, signal processing, the TEDS and the sensor's memories. */
record CalibrationObjects(
        Forms forms,
        ParameterSets parameters,
        Scaling scaling,
        Measurement measurement,
        ControlBytes controls,
        SensorCable cable) {
    private static final List<Knob> POINTS =
            List.of(Knob.POINT_1_SIGNAL, Knob.POINT_1_VALUE, Knob.POINT_2_SIGNAL, Knob.POINT_2_VALUE);

    void add() {
        addScaling();
        addSignalProcessing();
        addTeds();
        for (int n : IntStream.rangeClosed(1, ForceSensor.MEMORIES).toArray()) {
            forms.instance(103, 2)
                    .add(n, () -> cable.read(n), ObjectDirectory.numeric(4, by -> cable.increment(n, by)));
            forms.instance(103, 3)
                    .add(n, () -> cable.read(n), ObjectDirectory.numeric(4, value -> cable.set(n, value)));
        }
        forms.instance(103, 4).writeOnly(1, 4, cable::unlock);
    }

    private void addScaling() {
        for (Knob point : POINTS) {
            int x = POINTS.indexOf(point) + 1;
            forms.quantity(
                    new At(102, 5, x), new At(102, 6, x), () -> parameters.get(point), value -> scale(point, value));
        }
        addZeroAndSpan(1, Knob.POINT_1_SIGNAL, Knob.POINT_2_SIGNAL);
        addZeroAndSpan(2, Knob.POINT_1_VALUE, Knob.POINT_2_VALUE);
        forms.trigger(new At(102, 4, 1), 0x31746573, () -> scale(Knob.POINT_1_SIGNAL, measurement.signal()));
        forms.trigger(new At(102, 4, 2), 0x32746573, () -> scale(Knob.POINT_2_SIGNAL, measurement.signal()));
        forms.setting(new At(102, 7, 1), 1, Knob.DECIMAL_POINT, 0, point -> point <= 9 && scaling.fits((double) point));
    }

    /** The zero is the first point, and the span the way from there to the second. */
    private void addZeroAndSpan(int x, Knob first, Knob second) {
        forms.quantity(new At(102, 2, x), new At(102, 3, x), () -> parameters.get(first), zero -> {
            Reply moved = scale(second, parameters.get(second) + (zero - parameters.get(first)));
            return moved.status() == 0 ? scale(first, zero) : moved;
        });
        forms.quantity(
                new At(102, 2, x + 2),
                new At(102, 3, x + 2),
                () -> scaling.span(first, second),
                span -> scale(second, parameters.get(first) + span));
    }

    private Reply scale(Knob point, double value) {
        return parameters.isOn(Knob.ALWAYS_TEDS, 0) ? Replies.STATE_CONFLICT : done(() -> parameters.set(point, value));
    }

    private void addSignalProcessing() {
        forms.setting(new At(102, 1, 1), 1, Knob.EXCITATION, 0, value -> value <= 1);
        forms.instance(102, 1).flag(2, () -> parameters.isOn(Knob.EXCITATION, 0));
        forms.setting(new At(102, 7, 5), 1, Knob.FILTER, 0, code -> code >= Measurement.SLOWEST_FILTER && code <= 120);
        forms.real(new At(102, 7, 4), measurement::filterHertz, hertz -> {
            long slower = Measurement.FILTER_HERTZ.stream()
                    .filter(offered -> offered < (float) hertz)
                    .count();
            return forms.storeIf(
                    hertz > 0 && hertz <= 100, Knob.FILTER, 0, (double) (Measurement.SLOWEST_FILTER + slower));
        });
        forms.quantity(new At(102, 8, 1), new At(102, 9, 1), Knob.ZERO, 0);
        forms.quantity(new At(102, 8, 2), new At(102, 9, 2), Knob.TARE, 0);
        Instance unit = forms.instance(102, 7);
        unit.add(
                2,
                () -> Reply.data(text(parameters.unit(), ParameterSets.UNIT_LENGTH)),
                ObjectDirectory.sized(ParameterSets.UNIT_LENGTH, data -> done(() -> parameters.setUnit(text(data)))));
        unit.number(
                3, 4, () -> (long) parameters.get(Knob.UNIT_CODE), code -> done(() -> parameters.setUnitCode(code)));
    }

    private void addTeds() {
        Instance teds = forms.instance(103, 1);
        teds.flag(1, () -> !cable.isBroken(), reload -> reload ? okIf(!cable.isBroken()) : Replies.INVALID_VALUE);
        forms.setting(
                new At(103, 1, 2),
                4,
                Knob.TEDS_UNIT,
                0,
                code -> code == 0 || CiaUnit.of(code).isPresent());
        forms.trigger(new At(103, 1, 3), 0x73646574, () -> okIf(controls.applyTeds()));
        teds.flag(9, () -> parameters.isOn(Knob.ALWAYS_TEDS, 0), always -> {
            parameters.set(Knob.ALWAYS_TEDS, always ? 1 : 0);
            return done(controls::applyTedsIfAlways);
        });
        teds.flag(10, () -> !cable.isBroken() && scaling.matchesTeds(cable.sensor()));
        long calibrated = ChronoUnit.DAYS.between(LocalDate.of(1998, 1, 1), LocalDate.of(2026, 3, 2));
        addTedsField(4, sensor -> Bytes.ofNumber(calibrated, 2));
        addTedsField(5, sensor -> Bytes.ofNumber(730, 2));
        addTedsField(6, sensor -> text("SIM", 3));
        addTedsField(7, sensor -> text("Simulated force sensor, 100 kN", 45));
        addTedsField(8, ForceSensor::tedsId);
        addTedsField(12, sensor -> Bytes.ofNumber(31, 2));
        addTedsField(13, sensor -> Bytes.ofNumber(100, 2));
        addTedsField(14, sensor -> text("A", 1));
        addTedsField(15, sensor -> Bytes.ofNumber(1, 2));
        addTedsField(16, sensor -> Bytes.ofNumber(sensor.serial(), 4));
    }

    private void addTedsField(int attribute, Function<ForceSensor, Bytes> field) {
        forms.instance(103, 1)
                .add(
                        attribute,
                        () -> cable.isBroken() ? Replies.UNAVAILABLE : Reply.data(field.apply(cable.sensor())),
                        data -> Replies.NOT_SETTABLE);
    }
}
