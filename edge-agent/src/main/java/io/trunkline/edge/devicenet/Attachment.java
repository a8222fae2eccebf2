package io.trunkline.edge.devicenet;

import io.trunkline.devices.Controls;
import io.trunkline.devices.Setback;
import io.trunkline.devices.devicenet.DeviceNetModel;
import io.trunkline.devices.devicenet.Driver;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.edge.bus.DeviceReporter;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.devicenet.node.IoConnection;
import io.trunkline.fieldbus.devicenet.node.OwnedSlave;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineProtocol;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One driver at work on one device: it is prepared, given its images, and asked to refresh, until the connection ends. */
@SuppressWarnings("FutureReturnValueIgnored") // Each chain here ends in a stage that handles its failure.
final class Attachment implements IoConnection.Image {
    private static final Logger LOG = LoggerFactory.getLogger(Attachment.class);
    private static final long REFRESH_NANOS = Duration.ofSeconds(1).toNanos();

    /** A device that only sends on a change may be quiet for long, and a listener cannot know its heartbeat. */
    private static final long QUIET_CHANGE_NANOS = Duration.ofSeconds(60).toNanos();

    private final Network network;
    private final int mac;
    private final Optional<DevicePort.Reach> reach;
    private final DevicePort port;
    private final Driver driver;
    private Optional<Driver.IoPlan> plan = Optional.empty();
    private Optional<String> trouble = Optional.empty();
    private boolean prepared;
    private boolean refreshed;
    private boolean leaving;
    private long refreshAt = LineProtocol.NEVER;
    private long inputAt;

    Attachment(Network network, DeviceReporter reporter, DeviceNetModel model, Optional<DevicePort.Reach> reach) {
        this.network = network;
        this.reach = reach;
        mac = reporter.device().address();
        port = new DevicePort(network, reporter, reach);
        driver = model.newDriver(port);
        refreshed = reach.isEmpty();
    }

    void start() {
        reach.ifPresent(open -> open.peer().lost().thenAccept(this::end));
        CompletableFuture.completedFuture(driver)
                .thenCompose(Driver::prepare)
                .thenCompose(wanted -> {
                    plan = wanted;
                    return wanted.isPresent() ? startIo(wanted.get()) : CompletableFuture.completedFuture(true);
                })
                .whenComplete((done, failure) -> {
                    if (failure != null) {
                        end(DevicePort.reasonOf(failure));
                        return;
                    }
                    prepared = true;
                    // The first image is waited for, briefly, so that the driver does not read what it brings.
                    refreshAt = reach.isEmpty()
                            ? LineProtocol.NEVER
                            : port.nanos() + (plan.isPresent() ? REFRESH_NANOS : 0);
                });
    }

    private CompletableFuture<Boolean> startIo(Driver.IoPlan wanted) {
        Optional<OwnedSlave> owned = reach.flatMap(DevicePort.Reach::owned);
        if (owned.isEmpty() || port.ended().isPresent()) {
            wanted.sizes().ifPresent(sizes -> network.tap().expect(mac, wanted.kind(), sizes));
            return CompletableFuture.completedFuture(true);
        }
        return owned.get().start(wanted.kind(), wanted.sizes(), this).thenApply(connection -> {
            port.ioStarted(connection);
            return true;
        });
    }

    boolean canAsk() {
        return port.canAsk();
    }

    boolean isOnline() {
        return port.feed.isOnline();
    }

    /** Why it has ended, if it has. */
    Optional<String> ended() {
        return port.ended();
    }

    Optional<Controls> controls() {
        return Optional.<Controls>of(driver).filter(any -> isOnline() && canAsk() && !leaving);
    }

    void remark(String topic, Optional<String> warning) {
        port.remark(topic, warning);
    }

    void tick(long now) {
        port.timers.fire(now);
        port.feed.tick(now);
        if (now >= refreshAt && port.ended().isEmpty() && !leaving) {
            refresh();
        }
        if (now >= quietAt()) {
            port.setHasIo(false);
            if (!canAsk()) {
                end("its inputs are no longer heard");
            }
        }
    }

    /** When it next has something to do. */
    long dueAt() {
        return port.ended().isPresent() ? 0 : Math.min(Math.min(quietAt(), refreshAt), port.timers.next());
    }

    /** When overheard inputs count as having stopped. A master's connection watches its own. */
    private long quietAt() {
        if (!port.hasIo() || port.isMaster()) {
            return LineProtocol.NEVER;
        }
        boolean onChange = !canAsk() && plan.orElseThrow().kind().instance() == IoKind.COS.instance();
        return inputAt + Math.max(network.bus().watchdog().toNanos(), onChange ? QUIET_CHANGE_NANOS : 0);
    }

    private void refresh() {
        refreshAt = LineProtocol.NEVER;
        long startedAt = port.nanos();
        CompletableFuture.completedFuture(driver).thenCompose(Driver::refresh).whenComplete((done, failure) -> {
            port.remark("refresh", Optional.ofNullable(failure).map(DevicePort::reasonOf));
            refreshAt = Math.max(startedAt + REFRESH_NANOS, port.nanos() + REFRESH_NANOS / 10);
            refreshed = true;
            goOnlineIfReady();
        });
    }

    private void goOnlineIfReady() {
        boolean needsIo = !canAsk() || (port.isMaster() && plan.isPresent());
        if (refreshed && (port.hasIo() || !needsIo)) {
            port.feed.goOnline();
        }
    }

    /** Says whether the driver follows this kind of connection. */
    boolean onOverheardInput(IoKind kind, Bytes image) {
        if (!prepared || plan.isEmpty()) {
            return true;
        }
        if (kind.instance() != plan.get().kind().instance()) {
            return false;
        }
        Optional<IoSizes> sizes = plan.get().sizes();
        if (sizes.isPresent() && sizes.get().input() != image.size()) {
            badImage("it sends " + image.size() + " bytes of inputs, where "
                    + sizes.get().input() + " were expected; check its options");
        } else {
            onInput(image);
        }
        return true;
    }

    void onOverheardOutput(Bytes image) {
        if (prepared
                && (image.size() == 0
                        || plan.flatMap(Driver.IoPlan::sizes)
                                .filter(sizes -> sizes.output() != image.size())
                                .isEmpty())) {
            guarded(() -> driver.onOverheardOutput(image));
        }
    }

    void onOverheard(Attribute attribute, Bytes value) {
        guarded(() -> driver.onOverheard(attribute, value));
    }

    @Override
    public void onInput(Bytes input) {
        guarded(() -> {
            boolean isFirst = !port.hasIo();
            port.setHasIo(true);
            try {
                driver.onInput(input);
            } catch (Setback senseless) {
                port.setHasIo(!isFirst);
                throw senseless;
            }
            inputAt = port.nanos();
            if (!refreshed && refreshAt != LineProtocol.NEVER) {
                refreshAt = inputAt;
            }
            goOnlineIfReady();
        });
    }

    @Override
    public Bytes output() {
        Bytes safe = plan.orElseThrow().safeOutput();
        if (leaving
                || port.ended().isPresent()
                || port.forbids(Port.Purpose.OUTPUT).isPresent()) {
            return safe;
        }
        try {
            return driver.output();
        } catch (RuntimeException e) {
            fail(e);
            return safe;
        }
    }

    @Override
    public void onTrouble(String what) {
        trouble = Optional.of(what);
        port.feed.trouble(what, port.nanos());
    }

    /** The last thing that was wrong with its images. */
    Optional<String> trouble() {
        return trouble;
    }

    private void badImage(String what) {
        network.health().count(Count.BAD_FRAMES, mac);
        onTrouble(what);
    }

    /** The future completes, without failing, once the safe values have been answered or cannot be. */
    CompletableFuture<?> makeSafe(boolean forGood) {
        leaving |= forGood;
        guarded(driver::makeSafe);
        return port.exchange().exceptionally(noIo -> null);
    }

    void end(String reason) {
        if (port.ended().isEmpty()) {
            port.end(reason);
        }
    }

    /** Gives up the connection, and tells the device if it can still be told. The future does not fail. */
    CompletableFuture<?> close() {
        // First, or a read that the closing cuts off would be reported as a fault of the device.
        port.feed.close();
        return reach.<CompletableFuture<?>>map(open -> open.peer().close())
                .orElse(CompletableFuture.completedFuture(true));
    }

    /** A driver's fault costs its own device the connection, and no other device anything. */
    private void guarded(Runnable call) {
        try {
            if (port.ended().isEmpty()) {
                call.run();
            }
        } catch (Setback senseless) {
            badImage(senseless.reason());
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    private void fail(RuntimeException failure) {
        LOG.error("The driver of MAC ID {} on bus {} failed", mac, network.bus().id(), failure);
        end("its driver failed: " + failure);
    }
}
