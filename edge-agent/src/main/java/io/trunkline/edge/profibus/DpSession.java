package io.trunkline.edge.profibus;

import io.trunkline.devices.Controls;
import io.trunkline.devices.Steps;
import io.trunkline.devices.WearLedger;
import io.trunkline.edge.bus.BusReporter;
import io.trunkline.edge.bus.ByteLine;
import io.trunkline.edge.bus.Session;
import io.trunkline.edge.plant.Bus;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.fieldbus.profibus.DpListener;
import io.trunkline.fieldbus.profibus.DpMaster;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** PROFIBUS DP at work on one connection, as its master or as a listener. */
public final class DpSession implements Session {
    /** How long a fault of the wire stays in the bus's detail. */
    private static final long DISTURBANCE_NANOS = Duration.ofSeconds(10).toNanos();

    private static final long LEAVING_NANOS = Duration.ofSeconds(5).toNanos();

    private final BusReporter reporter;
    private final NanoClock clock;
    private final List<Station> stations;
    private final ByteLine wire;
    private Optional<DpMaster> master = Optional.empty();
    private Optional<Overhearing> overhearing = Optional.empty();
    private Optional<String> disturbance = Optional.empty();
    private long disturbanceEndsAt;
    private long echoes;

    DpSession(Bus bus, BusReporter reporter, NanoClock clock, WearLedger wear, ByteLink link) {
        this.reporter = reporter;
        this.clock = clock;
        BusHealth health = reporter.health();
        echoes = health.total(Count.ECHOES);
        Line line = new Line(bus, clock, health, wear, () -> master);
        stations =
                reporter.devices().stream().map(one -> new Station(line, one)).toList();
        LineProtocol protocol;
        if (bus.role() == Bus.Role.LISTEN) {
            overhearing = Optional.of(new Overhearing(line, stations));
            protocol = new DpListener(bus.line().baud(), overhearing.get(), health);
        } else {
            master = Optional.of(
                    new DpMaster(stations.stream().map(OwnedStation::new).toList(), settingsOf(bus), health));
            protocol = master.get();
        }
        wire = new ByteLine(bus, reporter, clock, link, protocol, () -> master.map(DpMaster::state));
    }

    public static DpSession open(Bus bus, BusReporter reporter, NanoClock clock) throws IOException {
        return new DpSession(
                bus, reporter, clock, reporter.wear(), bus.byteLink().open(bus.line()));
    }

    private static DpMaster.Settings settingsOf(Bus bus) {
        // Waiting for a silent slave must not use up the watchdogs of the others.
        Duration share = bus.watchdog().dividedBy(2L * (bus.retries() + 2));
        Duration slotTime = bus.timeout().orElse(Collections.min(List.of(bus.timeoutFor(Duration.ZERO), share)));
        return new DpMaster.Settings(
                bus.ownAddress(),
                bus.line().baud(),
                bus.scan(),
                bus.watchdog(),
                slotTime,
                bus.retries(),
                bus.listenFirst());
    }

    @Override
    public void run(long untilNanos, BooleanSupplier stop) throws IOException {
        wire.run(untilNanos, stop);
        overhearing.ifPresent(Overhearing::sweep);
        Optional<String> latest = master.flatMap(DpMaster::takeDisturbance)
                .or(() -> overhearing.flatMap(Overhearing::takeDisturbance))
                .or(this::takeEcho);
        if (clock.nanos() >= disturbanceEndsAt && (latest.isPresent() || disturbance.isPresent())) {
            disturbance = latest;
            disturbanceEndsAt = latest.isPresent() ? clock.nanos() + DISTURBANCE_NANOS : 0;
        }
        wire.report(disturbance);
    }

    private Optional<String> takeEcho() {
        long before = echoes;
        echoes = reporter.health().total(Count.ECHOES);
        return echoes > before ? Optional.of("the adapter echoes what is sent, which does no harm") : Optional.empty();
    }

    @Override
    public boolean wantsANewLink() {
        return wire.wantsANewLink();
    }

    @Override
    public Optional<Controls> controlsOf(String device) {
        return stations.stream()
                .filter(station -> station.reporter().device().id().equals(device))
                .findFirst()
                .flatMap(Station::controls);
    }

    @Override
    public void makeSafe() {
        master.ifPresent(ours -> stations.forEach(station -> {
            station.makeSafe();
            // The next scan may be far off. A slave that is not in exchange has no outputs to clear.
            Steps.leave(ours.exchange(station.address()));
        }));
    }

    @Override
    public void leave() throws IOException {
        if (master.isPresent()) {
            stations.forEach(Station::makeSafe);
            CompletableFuture<?> left = master.get().leave();
            long until = clock.nanos() + LEAVING_NANOS;
            while (!left.isDone() && clock.nanos() < until) {
                wire.run(until, left::isDone);
            }
        }
    }

    @Override
    public void close() {
        stations.forEach(Station::end);
        wire.close();
    }
}
