package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes down what an observer is told. */
final class Notes implements ScanObserver {
    final Map<Integer, List<Scan>> scans = new HashMap<>();
    final List<String> remarks = new ArrayList<>();

    static Slave slave(int unit, Span... spans) {
        return new Slave(
                unit,
                Stream.of(spans).collect(Collectors.toMap(span -> span, span -> Duration.ZERO)),
                ReadLimits.STANDARD,
                Duration.ofMillis(500),
                Duration.ZERO);
    }

    static Span holding(int address, int count) {
        return new Span(Table.HOLDING, address, count);
    }

    List<Scan> of(int unit) {
        return scans.computeIfAbsent(unit, none -> new ArrayList<>());
    }

    Scan last(int unit) {
        return of(unit).get(of(unit).size() - 1);
    }

    @Override
    public void scanned(int unit, Scan scan) {
        of(unit).add(scan);
    }

    @Override
    public void lost(int unit, String reason) {
        remarks.add(unit + " lost: " + reason);
    }

    @Override
    public void unheard(int unit, String reason) {
        remarks.add(unit + " unheard: " + reason);
    }

    @Override
    public void outdated(int unit, Set<Span> spans) {
        remarks.add(unit + " outdated: " + spans);
    }
}
