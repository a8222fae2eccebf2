package io.trunkline.edge.modbus;

import static java.util.Objects.requireNonNull;

import io.trunkline.devices.Quality;
import io.trunkline.devices.Reading;
import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.edge.bus.DeviceReporter;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.scan.Scan;
import io.trunkline.fieldbus.modbus.scan.ScanObserver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns what a master or listener has read into readings. */
final class ScanReport implements ScanObserver {
    private record Station(DeviceReporter reporter, ModbusDevice model, SortedMap<Span, Outcome.Refused> refused) {}

    private final Map<Integer, Station> stations = new HashMap<>();

    ScanReport(List<DeviceReporter> devices) {
        devices.forEach(reporter -> stations.put(
                reporter.device().address(),
                new Station(reporter, ModbusSession.modelOf(reporter.device()), new TreeMap<>())));
    }

    @Override
    public void scanned(int unit, Scan scan) {
        Station station = stationAt(unit);
        station.refused().keySet().removeAll(scan.values().keySet());
        station.refused().putAll(scan.refused());
        station.reporter().identified(station.model().identity(scan));
        station.reporter().read(station.model().readings(scan));
        station.reporter()
                .online(station.model().mismatch(station.reporter().identity()).or(() -> refusals(station)));
    }

    private static Optional<String> refusals(Station station) {
        int others = station.refused().size() - 1;
        return station.refused().entrySet().stream()
                .findFirst()
                .map(first -> "it refuses " + first.getKey() + (others > 0 ? " and " + others + " more" : "") + " with "
                        + first.getValue());
    }

    @Override
    public void lost(int unit, String reason) {
        Station station = stationAt(unit);
        station.refused().clear();
        station.reporter()
                .offline(reason
                        + station.model()
                                .profile()
                                .line()
                                .silenceHint()
                                .map(hint -> "; " + hint)
                                .orElse(""));
    }

    @Override
    public void unheard(int unit, String reason) {
        stationAt(unit).reporter().unknown(reason);
    }

    @Override
    public void outdated(int unit, Set<Span> spans) {
        Station station = stationAt(unit);
        station.reporter()
                .read(station.model().pointsIn(spans).stream()
                        .collect(Collectors.toMap(point -> point, point -> Reading.none(Quality.STALE))));
    }

    private Station stationAt(int unit) {
        return requireNonNull(stations.get(unit));
    }
}
