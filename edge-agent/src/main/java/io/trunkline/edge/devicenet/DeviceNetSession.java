package io.trunkline.edge.devicenet;

import io.trunkline.devices.Controls;
import io.trunkline.devices.WearLedger;
import io.trunkline.devices.devicenet.DeviceNetModel;
import io.trunkline.edge.bus.BusReporter;
import io.trunkline.edge.bus.BusState;
import io.trunkline.edge.bus.Session;
import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Device;
import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.devicenet.Tap;
import io.trunkline.fieldbus.devicenet.node.Node;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.CanDriver;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.fieldbus.link.CanProtocol;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.NanoClock;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/** DeviceNet at work on one open link, in any role. */
public final class DeviceNetSession implements Session {
    private static final Duration LEAVING = Duration.ofSeconds(1);

    /** Long enough for a slave on a network link, whose reply waits behind the other polls. */
    private static final Duration POLL_REPLY_TIME = Duration.ofMillis(50);

    private final Bus bus;
    private final BusReporter reporter;
    private final NanoClock clock;
    private final CanLink link;
    private final Network network;
    private final Map<Integer, Station> stations = new TreeMap<>();
    private final CanDriver driver;

    /** Opens the bus's link. A listener asks the adapter not even to acknowledge. */
    public static DeviceNetSession open(Bus bus, BusReporter reporter, NanoClock clock) throws IOException {
        return new DeviceNetSession(
                bus,
                reporter,
                clock,
                reporter.wear(),
                bus.canLink().open(bus.line().baud(), bus.role() == Bus.Role.LISTEN));
    }

    DeviceNetSession(Bus bus, BusReporter reporter, NanoClock clock, WearLedger wear, CanLink link) {
        this.bus = bus;
        this.reporter = reporter;
        this.clock = clock;
        this.link = link;
        BusHealth health = reporter.health();
        Optional<Node> node =
                bus.role() == Bus.Role.LISTEN ? Optional.empty() : Optional.of(new Node(settingsOf(bus), health));
        network = new Network(bus, node, new Tap(new Overhearing(stations, health)), clock, health, wear);
        for (int i = 0; i < bus.devices().size(); i++) {
            Device device = bus.devices().get(i);
            stations.put(
                    device.address(), new Station(network, reporter.devices().get(i), (DeviceNetModel) device.model()));
        }
        driver = new CanDriver(link, new Traffic(), clock);
    }

    private static Node.Settings settingsOf(Bus bus) {
        boolean isMaster = bus.role() == Bus.Role.MASTER;
        return new Node.Settings(
                isMaster,
                bus.ownAddress(),
                Integer.toUnsignedLong(ThreadLocalRandom.current().nextInt()),
                bus.line().baud(),
                isMaster ? bus.listenFirst() : Duration.ZERO,
                bus.scan(),
                bus.timeoutFor(POLL_REPLY_TIME),
                bus.watchdog());
    }

    @Override
    public void run(long untilNanos, BooleanSupplier stop) throws IOException {
        driver.run(untilNanos, stop);
        network.health().add(Count.ADAPTER_ERRORS, link.takeErrors());
        network.node().ifPresentOrElse(this::reportNode, () -> reporter.enter(BusState.LISTENING, Optional.empty()));
    }

    private void reportNode(Node node) {
        switch (node.state()) {
            case LISTENING, CHECKING -> reporter.enter(BusState.CHECKING, Optional.empty());
            case ONLINE ->
                reporter.enter(
                        bus.role() == Bus.Role.MASTER ? BusState.SCANNING : BusState.LISTENING, Optional.empty());
            case OTHER_MASTER ->
                reporter.enter(
                        BusState.OTHER_MASTER,
                        Optional.of("another master is active on " + bus.link()
                                + ", so Trunkline stays silent; beside a PLC, use 'role: listen' or 'role: client'"));
            case DUPLICATE_MAC ->
                reporter.enter(
                        BusState.DUPLICATE_ADDRESS,
                        Optional.of("another node has MAC ID " + bus.ownAddress()
                                + ", so Trunkline stays silent; set own_address to a free one, and restart"));
        }
    }

    @Override
    public boolean wantsANewLink() {
        return false;
    }

    @Override
    public Optional<Controls> controlsOf(String device) {
        return stations.values().stream()
                .filter(station -> station.id().equals(device))
                .findFirst()
                .flatMap(Station::attachment)
                .flatMap(Attachment::controls);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The next poll carries the safe values, whoever waits for it.
    public void makeSafe() {
        attachments().forEach(attachment -> attachment.makeSafe(false));
    }

    @Override
    public void leave() throws IOException {
        stations.values().forEach(Station::close);
        runUntilAll(attachment -> attachment.makeSafe(true));
        runUntilAll(Attachment::close);
    }

    private void runUntilAll(Function<Attachment, CompletableFuture<?>> step) throws IOException {
        CompletableFuture<?> all =
                CompletableFuture.allOf(attachments().stream().map(step).toArray(CompletableFuture[]::new));
        driver.run(clock.nanos() + LEAVING.toNanos(), all::isDone);
    }

    private List<Attachment> attachments() {
        return stations.values().stream()
                .flatMap(station -> station.attachment().stream())
                .toList();
    }

    @Override
    public void close() {
        stations.values().forEach(Station::close);
        attachments().forEach(attachment -> attachment.end("the link has closed"));
        network.node().ifPresent(node -> node.dropAll("the link has closed"));
        link.close();
    }

    /** Everything on the link passes here. */
    private final class Traffic implements CanProtocol {
        @Override
        public void onFrame(CanFrame frame, long nowNanos) {
            network.health().wasBusy(frame.wireNanos(bus.line().baud()));
            Identifier.senderOf(frame).ifPresent(network.health()::heard);
            network.node().ifPresent(node -> node.onFrame(frame, nowNanos));
            if (bus.role() != Bus.Role.MASTER) {
                network.tap().onFrame(frame);
            }
        }

        @Override
        public long poll(long nowNanos, Consumer<CanFrame> out) {
            stations.values().forEach(station -> station.tick(nowNanos));
            long next = LineProtocol.NEVER;
            if (network.node().isPresent()) {
                next = network.node().get().poll(nowNanos, frame -> {
                    network.health().wasBusy(frame.wireNanos(bus.line().baud()));
                    out.accept(frame);
                });
            }
            // The node may have ended a wait, and so given a station more to do.
            for (Station station : stations.values()) {
                next = Math.min(next, station.dueAt());
            }
            return next;
        }
    }
}
