package io.trunkline.edge.bus;

import io.trunkline.devices.Parameter;
import io.trunkline.devices.Point;
import io.trunkline.devices.Reading;
import io.trunkline.edge.plant.Device;
import io.trunkline.events.Descriptor;
import io.trunkline.events.Quality;
import io.trunkline.events.Sample;

/** Puts what the edge knows of devices into the words of the events. */
final class Descriptors {
    private Descriptors() {}

    static Descriptor of(Device device) {
        return new Descriptor(
                device.model().type(),
                device.address(),
                device.area().orElse(null),
                device.labels(),
                device.points().stream().map(Descriptors::of).toList(),
                device.model().parameters().stream().map(Descriptors::of).toList());
    }

    private static Descriptor.PointDefinition of(Point point) {
        return new Descriptor.PointDefinition(
                point.name(),
                point.type().toString(),
                point.label().orElse(null),
                point.unit().orElse(null),
                point.deadband() > 0 ? point.deadband() : null);
    }

    private static Descriptor.ParameterDefinition of(Parameter parameter) {
        return new Descriptor.ParameterDefinition(
                parameter.name(),
                parameter.type().toString(),
                parameter.label().orElse(null),
                parameter.unit().orElse(null),
                parameter.min().orElse(null),
                parameter.max().orElse(null),
                parameter.is(Parameter.Trait.HAZARDOUS));
    }

    static Sample sampleOf(Reading reading) {
        return new Sample(reading.value(), Quality.valueOf(reading.quality().name()));
    }
}
