package io.trunkline.fieldbus.health;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The running figures of one bus. It outlives the bus's connections, and belongs to the bus's thread. */
public final class BusHealth {
    private final Map<Count, Long> totals = new EnumMap<>(Count.class);
    private final Map<Integer, Map<Count, Long>> stations = new TreeMap<>();
    private final Set<Integer> newlyHeard = new HashSet<>();
    private final Map<Integer, Long> heardAt = new TreeMap<>();
    private long busyNanos;
    private long cycleNanos;
    private long cycles;

    /** The share of time in use, and the mean time between two scans of a station, if any was scanned twice. */
    public record Pace(double load, Optional<Duration> cycleTime) {}

    public void add(Count count, long amount) {
        totals.merge(count, amount, Long::sum);
    }

    /** Counts one, for the station and for the bus. A reply puts it on the live list, and a drop-out takes it off. */
    public void count(Count count, int station) {
        add(count, 1);
        stations.computeIfAbsent(station, _unused -> new EnumMap<>(Count.class)).merge(count, 1L, Long::sum);
        if (count == Count.REPLIES || count == Count.LATE_REPLIES) {
            heard(station);
        } else if (count == Count.DROP_OUTS) {
            gone(station);
        }
    }

    /** The station has shown that it is there. */
    public void heard(int station) {
        newlyHeard.add(station);
    }

    /** The station is known not to be there any more. */
    public void gone(int station) {
        newlyHeard.remove(station);
        heardAt.remove(station);
    }

    /** The stations heard within {@code memoryNanos}, in order. Those heard since the last call count as heard now. */
    public List<Integer> liveList(long nowNanos, long memoryNanos) {
        newlyHeard.forEach(station -> heardAt.put(station, nowNanos));
        newlyHeard.clear();
        heardAt.values().removeIf(at -> nowNanos - at > memoryNanos);
        return List.copyOf(heardAt.keySet());
    }

    /** Empties the live list, as when the link is lost. */
    public void allGone() {
        newlyHeard.clear();
        heardAt.clear();
    }

    /** The stations for which anything has been counted, in order. */
    public List<Integer> stations() {
        return List.copyOf(stations.keySet());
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
