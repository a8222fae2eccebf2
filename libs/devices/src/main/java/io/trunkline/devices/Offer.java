package io.trunkline.devices;

import java.util.List;

/** What one unit has turned out to offer, where that is less than its type may. */
public record Offer(
        @Override String type,
        @Override List<Point> points,
        @Override List<Command> commands,
        @Override List<Parameter> parameters)
        implements DeviceModel {}
