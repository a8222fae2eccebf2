package io.trunkline.edge.devicenet;

import io.trunkline.devices.DeviceModel;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.WearLedger;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.edge.bus.DeviceReporter;
import io.trunkline.edge.bus.TwinFeed;
import io.trunkline.edge.plant.Bus;
import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.devicenet.node.IoConnection;
import io.trunkline.fieldbus.devicenet.node.OwnedSlave;
import io.trunkline.fieldbus.devicenet.node.Peer;
import io.trunkline.fieldbus.devicenet.node.PeerException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** The {@link Port} of one connection to one device. */
final class DevicePort implements Port {
    /** An explicit connection to a device that has been identified; a master also owns it. */
    record Reach(Peer peer, Identity identity, Optional<OwnedSlave> owned) {}

    final Timers timers = new Timers();
    final TwinFeed feed;

    private final Network network;
    private final DeviceReporter reporter;
    private final Optional<Reach> reach;
    private Optional<IoConnection> io = Optional.empty();
    private Optional<String> ended = Optional.empty();
    private boolean hasIo;

    DevicePort(Network network, DeviceReporter reporter, Optional<Reach> reach) {
        this.network = network;
        this.reporter = reporter;
        this.reach = reach;
        feed = new TwinFeed(reporter);
    }

    /** Why a future failed, in words for people. */
    static String reasonOf(Throwable failure) {
        return setbackOf(failure).reason();
    }

    private static Setback setbackOf(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        return cause instanceof PeerException
                ? Setback.failure(String.valueOf(cause.getMessage()))
                : Setback.of(failure);
    }

    void ioStarted(IoConnection connection) {
        io = Optional.of(connection);
    }

    void setHasIo(boolean arriving) {
        hasIo = arriving;
    }

    Optional<String> ended() {
        return ended;
    }

    void end(String reason) {
        ended = Optional.of(reason);
        hasIo = false;
        feed.close();
        timers.failAll(lost());
    }

    @Override
    public boolean isMaster() {
        return network.bus().role() == Bus.Role.MASTER;
    }

    @Override
    public boolean canAsk() {
        return reach.isPresent();
    }

    @Override
    public Optional<String> forbids(Purpose purpose) {
        return WriteGate.forbids(network.bus(), purpose);
    }

    @Override
    public Optional<Identity> identity() {
        return reach.map(Reach::identity);
    }

    @Override
    public boolean hasIo() {
        return hasIo;
    }

    @Override
    public CompletableFuture<Answer> ask(Purpose purpose, Explicit request, Duration timeout) {
        Optional<String> obstacle = ended.or(() -> WriteGate.forbids(network.bus(), purpose, request));
        if (obstacle.isPresent() || reach.isEmpty()) {
            return CompletableFuture.completedFuture(
                    new Answer.Withheld(obstacle.orElse("it takes no explicit messages from us")));
        }
        return reach.get().peer().ask(request, timeout);
    }

    @Override
    public CompletableFuture<IoSizes> ioSizes(IoKind kind) {
        if (ended.isPresent() || reach.isEmpty()) {
            return Setback.refuse(ended.orElse("it takes no explicit messages from us"));
        }
        return reach.get()
                .owned()
                .map(slave -> slave.allocate(kind))
                .orElseGet(() -> reach.get().peer().ioSizes(kind))
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(setbackOf(failure)));
    }

    @Override
    public CompletableFuture<?> exchange() {
        if (ended.isPresent() || io.isEmpty()) {
            return Setback.refuse(ended.orElse("it has no I/O connection of ours"));
        }
        return io.get().exchange().thenAccept(answered -> {
            if (!answered) {
                throw lost();
            }
        });
    }

    @Override
    public CompletableFuture<?> after(Duration pause) {
        return ended.isPresent()
                ? CompletableFuture.failedFuture(lost())
                : timers.at(nanos() + Math.max(1, pause.toNanos()));
    }

    @Override
    public long nanos() {
        return network.clock().nanos();
    }

    @Override
    public WearLedger wear() {
        return network.wear();
    }

    @Override
    public void report(Map<String, Reading> readings) {
        feed.report(readings);
    }

    @Override
    public void identify(Map<String, Object> facts) {
        if (ended.isEmpty()) {
            reporter.identified(facts);
        }
    }

    @Override
    public void describe(DeviceModel unit) {
        if (ended.isEmpty()) {
            reporter.describe(unit);
        }
    }

    @Override
    public void remark(String topic, Optional<String> warning) {
        feed.remark(topic, warning);
    }

    @Override
    public void reconnect(String reason) {
        if (ended.isEmpty()) {
            end(reason);
        }
    }

    private Setback lost() {
        return new Setback(
                Setback.Kind.UNKNOWN,
                "the connection was lost meanwhile"
                        + ended.map(why -> ": " + why).orElse(""));
    }
}
