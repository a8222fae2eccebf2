package io.trunkline.edge.bus;

import io.trunkline.edge.plant.Bus;
import io.trunkline.events.Connection;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.LineDriver;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.link.NanoClock;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A protocol on an open link that carries bytes, and what its bus is told of the line. */
public final class ByteLine implements AutoCloseable {
    private static final Duration MUTE_CONNECTION = Duration.ofSeconds(30);

    private final Bus bus;
    private final BusReporter reporter;
    private final NanoClock clock;
    private final ByteLink link;
    private final LineDriver driver;
    private final Supplier<Optional<LineWatch.State>> state;
    private long hopefulAt;

    /** The {@code state} is a master's view of the line; a listener has none. */
    public ByteLine(
            Bus bus,
            BusReporter reporter,
            NanoClock clock,
            ByteLink link,
            LineProtocol protocol,
            Supplier<Optional<LineWatch.State>> state) {
        this.bus = bus;
        this.reporter = reporter;
        this.clock = clock;
        this.link = link;
        this.state = state;
        driver = new LineDriver(link, protocol, clock);
    }

    /** Also comes back when the line's state changes. */
    public void run(long untilNanos, BooleanSupplier stop) throws IOException {
        Optional<LineWatch.State> before = state.get();
        driver.run(untilNanos, () -> stop.getAsBoolean() || !state.get().equals(before));
    }

    /** Tells the bus's state. The disturbance is its detail, unless there is worse to say. */
    public void report(Optional<String> disturbance) {
        state.get()
                .ifPresentOrElse(
                        known -> report(known, disturbance), () -> reporter.enter(BusState.LISTENING, disturbance));
    }

    private void report(LineWatch.State known, Optional<String> disturbance) {
        String advice = ", so Trunkline stays silent; beside a PLC, use 'role: listen'";
        switch (known) {
            case LISTENING -> reporter.enter(BusState.CHECKING, Optional.empty());
            case CLEAR -> reporter.enter(BusState.SCANNING, disturbance);
            case OTHER_MASTER ->
                reporter.enter(
                        BusState.OTHER_MASTER, Optional.of("another master is active on " + bus.link() + advice));
            case OTHER_TRAFFIC ->
                reporter.enter(
                        BusState.OTHER_MASTER,
                        Optional.of(bus.link() + " carries traffic that has no requests at " + bus.line()
                                + ", perhaps from another master at another rate" + advice));
        }
    }

    /** A device server that lost power never closes the connection, so one that stays mute is made anew. */
    public boolean wantsANewLink() {
        boolean expectsBytes = state.get().orElse(LineWatch.State.CLEAR) == LineWatch.State.CLEAR;
        if (!expectsBytes || reporter.devices().stream().anyMatch(device -> device.connection() == Connection.ONLINE)) {
            hopefulAt = clock.nanos();
        }
        long muteFor = clock.nanos() - Math.max(hopefulAt, driver.heardAt());
        return bus.link() instanceof LinkAddress.Tcp && muteFor > MUTE_CONNECTION.toNanos();
    }

    @Override
    public void close() {
        link.close();
    }
}
