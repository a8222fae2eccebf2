package io.trunkline.devices.profibus;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Point;
import io.trunkline.devices.Reading;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the standard part of a slave's last diagnosis said of its state. */
public record StationStatus(boolean watchdogArmed, boolean commFault, boolean syncMode, boolean freezeMode) {
    public static final List<Point> POINTS = Stream.of("watchdog_armed", "comm_fault", "sync_mode", "freeze_mode")
            .map(name -> Point.plain(name, DataType.BOOL))
            .toList();

    public Map<String, Reading> readings() {
        return Map.of(
                "watchdog_armed", Reading.good(watchdogArmed),
                "comm_fault", Reading.good(commFault),
                "sync_mode", Reading.good(syncMode),
                "freeze_mode", Reading.good(freezeMode));
    }
}
