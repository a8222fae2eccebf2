package io.trunkline.edge.plant;

import io.trunkline.devices.DeviceModel;
import io.trunkline.devices.Point;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One device of a plant.
 *
 * @param options as the plant file gives them, in lower case, for a simulator that is to play the device
 * @param points the model's, with the labels, units and deadbands of the plant file
 */
public record Device(
        String id,
        int address,
        Optional<String> area,
        Map<String, String> labels,
        Map<String, String> options,
        DeviceModel model,
        List<Point> points) {}
