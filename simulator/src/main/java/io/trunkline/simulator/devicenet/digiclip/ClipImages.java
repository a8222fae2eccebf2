package io.trunkline.simulator.devicenet.digiclip;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory.Instance;
import io.trunkline.simulator.devicenet.directory.Replies;
import java.util.List;
import java.util.stream.IntStream;

/** The assemblies, and the two ways to choose among them (7.4). */
final class ClipImages {
    /** The assemblies of one connection: its attribute of class 199, and the instance and attribute of its path. */
    record Family(int attribute, int first, int count, int connection, int path) {
        List<Integer> instances() {
            return IntStream.range(first, first + count).boxed().toList();
        }
    }

    static final Family OUTPUT = new Family(1, 100, 3, 2, 16);
    static final Family POLL = new Family(2, 120, 12, 2, 14);
    static final Family STROBE = new Family(3, 140, 4, 3, 14);
    static final Family COS = new Family(4, 160, 4, 4, 14);

    private final ParameterSets parameters;
    private final Measurement measurement;
    private final Scaling scaling;
    private final ControlBytes controls;

    ClipImages(ParameterSets parameters, Measurement measurement, Scaling scaling, ControlBytes controls) {
        this.parameters = parameters;
        this.measurement = measurement;
        this.scaling = scaling;
        this.controls = controls;
    }

    void addTo(ObjectDirectory directory) {
        for (Family family : List.of(OUTPUT, POLL, STROBE, COS)) {
            directory
                    .instance(199, 1)
                    .number(family.attribute(), 1, () -> choice(family), value -> choose(family, (int) value));
            directory
                    .instance(5, family.connection())
                    .assemblyPath(
                            family.path(),
                            () -> family.first() + choice(family),
                            assembly -> choose(family, assembly - family.first()));
            for (int assembly : family.instances()) {
                addAssembly(directory.instance(4, assembly), family, assembly - family.first());
            }
        }
    }

    private void addAssembly(Instance object, Family family, int choice) {
        if (!family.equals(OUTPUT)) {
            object.bytes(3, () -> input(choice));
            return;
        }
        object.add(
                3,
                () -> Reply.data(output(choice)),
                ObjectDirectory.sized(output(choice).size(), data -> {
                    consume(choice, data);
                    return Reply.OK;
                }));
    }

    int choice(Family family) {
        return parameters.choice(family.attribute());
    }

    Reply choose(Family family, int choice) {
        if (choice < 0 || choice >= family.count()) {
            return Replies.INVALID_VALUE;
        }
        parameters.choose(family.attribute(), choice);
        return Reply.OK;
    }

    /** Each odd choice is the one before it in floats. */
    Bytes input(int choice) {
        double min = measurement.peak(Measurement.MIN);
        double max = measurement.peak(Measurement.MAX);
        List<Double> values =
                switch (choice / 2) {
                    case 0 -> List.of(measurement.gross());
                    case 1 -> List.of(measurement.net());
                    case 2 -> List.of(measurement.gross(), min, max);
                    case 3 -> List.of(measurement.gross(), measurement.peakToPeak());
                    case 4 -> List.of(measurement.net(), min, max);
                    default -> List.of(measurement.net(), measurement.peakToPeak());
                };
        Bytes image = Bytes.EMPTY;
        for (double value : values) {
            image = image.plus(
                    Bytes.ofNumber(choice % 2 == 0 ? scaling.toDigits(value) : Float.floatToIntBits((float) value), 4));
        }
        return image.plus(Bytes.of(measurement.status1(), controls.input() ? 1 : 0));
    }

    Bytes output(int choice) {
        return switch (choice) {
            case 0 -> Bytes.of(controls.first());
            case 1 -> Bytes.of(controls.second());
            default -> Bytes.of(controls.first(), controls.second());
        };
    }

    void consume(int choice, Bytes data) {
        if (choice != 1) {
            controls.setFirst(data.get(0));
        }
        if (choice != 0) {
            controls.setSecond(data.get(data.size() - 1));
        }
    }
}
