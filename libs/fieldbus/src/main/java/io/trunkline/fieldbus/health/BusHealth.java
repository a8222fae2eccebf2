package io.trunkline.fieldbus.health;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The running figures of one bus. It outlives the bus's connections, and belongs to the bus's thread. */
public final class BusHealth {
    private final Map<Count, Long> totals = new EnumMap<>(Count.class);
    private final Map<Integer, Map<Count, Long>> stations = new HashMap<>();
    private long busyNanos;
    private long cycleNanos;
    private long cycles;

    /** The share of time in use, and the mean time between two scans of a station, if any was scanned twice. */
    public record Pace(double load, Optional<Duration> cycleTime) {}

    public void add(Count count, long amount) {
        totals.merge(count, amount, Long::sum);
    }

    /** Counts one, for the station and for the bus. */
    public void count(Count count, int station) {
        add(count, 1);
        stations.computeIfAbsent(station, _unused -> new EnumMap<>(Count.class)).merge(count, 1L, Long::sum);
    }

    public long total(Count count) {
        return totals.getOrDefault(count, 0L);
    }

    public long of(int station, Count count) {
        return stations.getOrDefault(station, Map.of()).getOrDefault(count, 0L);
    }

    public void wasBusy(long nanos) {
        busyNanos += nanos;
    }

    public void cycled(long nanos) {
        cycleNanos += nanos;
        cycles++;
    }

    /** The pace since the last call, which was {@code elapsedNanos} ago. */
    public Pace takePace(long elapsedNanos) {
        Pace pace = new Pace(
                Math.min(1, (double) busyNanos / Math.max(1, elapsedNanos)),
                cycles == 0 ? Optional.empty() : Optional.of(Duration.ofNanos(cycleNanos / cycles)));
        busyNanos = 0;
        cycleNanos = 0;
        cycles = 0;
        return pace;
    }
}
