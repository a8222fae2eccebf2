package io.trunkline.edge.devicenet;

import io.trunkline.devices.Setback;
import io.trunkline.devices.devicenet.DeviceNetModel;
import io.trunkline.edge.bus.DeviceReporter;
import io.trunkline.edge.plant.Bus;
import io.trunkline.events.Connection;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.MacCheck;
import io.trunkline.fieldbus.devicenet.node.Node;
import io.trunkline.fieldbus.devicenet.node.OwnedSlave;
import io.trunkline.fieldbus.devicenet.node.Peer;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Backoff;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineProtocol;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** One device of the plant file: it is connected, identified and handed to a new driver, again and again. */
@SuppressWarnings("FutureReturnValueIgnored") // Each chain here ends in a stage that handles its failure.
final class Station {
    private static final long STEADY_NANOS = Duration.ofSeconds(10).toNanos();

    private final Network network;
    private final DeviceReporter reporter;
    private final DeviceNetModel model;
    private final int mac;
    private final Backoff backoff = new Backoff(Duration.ofMillis(500), Duration.ofSeconds(5));
    private final Map<Attribute, Bytes> overheardIdentity = new HashMap<>();
    private Optional<Attachment> attachment = Optional.empty();
    private Optional<String> wrongDevice = Optional.empty();
    private Optional<IoKind> otherKind = Optional.empty();
    private Optional<String> notAsked = Optional.empty();
    private boolean connecting;
    private boolean mayOnlyListen;
    private boolean closed;
    private long connectAt;
    private long listenAt;
    private long attachedAt;
    private long pollingSince;
    private long polledAt = -1;

    Station(Network network, DeviceReporter reporter, DeviceNetModel model) {
        this.network = network;
        this.reporter = reporter;
        this.model = model;
        mac = reporter.device().address();
        mayOnlyListen = network.node().isEmpty();
    }

    String id() {
        return reporter.device().id();
    }

    Optional<Attachment> attachment() {
        return attachment;
    }

    void tick(long now) {
        if (closed) {
            return;
        }
        attachment.flatMap(Attachment::ended).ifPresent(reason -> detach(reason, now));
        if (now >= connectAt && mayConnect()) {
            connect(network.node().orElseThrow());
        }
        if (attachment.isEmpty() && mayOnlyListen && wrongDevice.isEmpty() && now >= listenAt) {
            attach(Optional.empty());
        }
        if (attachment.isPresent()) {
            attachment.get().tick(now);
            explainSilence(attachment.get(), now);
        }
    }

    /** When it next has something to do that cannot wait for the bus's heartbeat. */
    long dueAt() {
        long next = mayConnect() ? connectAt : LineProtocol.NEVER;
        return closed
                ? LineProtocol.NEVER
                : attachment.isEmpty() ? next : Math.min(next, attachment.get().dueAt());
    }

    private boolean mayConnect() {
        return !connecting
                && (attachment.isEmpty() || !attachment.get().canAsk())
                && network.node().isPresent()
                && network.node().get().state() == Node.State.ONLINE;
    }

    private void connect(Node node) {
        connecting = true;
        CompletableFuture<DevicePort.Reach> reaching = network.bus().role() == Bus.Role.MASTER
                ? node.own(mac, model.isGroup2Only()).thenCompose(slave -> identify(slave.peer(), Optional.of(slave)))
                : node.open(mac).thenCompose(peer -> peer.map(open -> identify(open, Optional.empty()))
                        .orElseGet(() ->
                                Setback.refuse("neither it nor a master on its behalf answers explicit messages")));
        reaching.whenComplete((reach, failure) -> {
            connecting = false;
            if (closed) {
                return;
            }
            if (failure == null) {
                attachment.ifPresent(listening -> listening.end("it can be asked now"));
                attach(Optional.of(reach));
            } else {
                onUnreachable(DevicePort.reasonOf(failure));
            }
        });
    }

    /** A device that is not the one in the plant file is let go, having been sent nothing but reads. */
    private CompletableFuture<DevicePort.Reach> identify(Peer peer, Optional<OwnedSlave> owned) {
        return peer.identify()
                .thenApply(identity -> {
                    check(identity);
                    wrongDevice.ifPresent(reason -> {
                        throw Setback.refusal(reason);
                    });
                    return new DevicePort.Reach(peer, identity, owned);
                })
                .exceptionallyCompose(
                        failure -> peer.close().thenCompose(done -> CompletableFuture.failedFuture(failure)));
    }

    private void check(Identity identity) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("name", identity.name());
        facts.put("vendor_id", identity.vendor());
        facts.put("device_type", identity.deviceType());
        facts.put("product_code", identity.productCode());
        facts.put("revision", identity.revision());
        facts.put("serial_number", identity.serial());
        facts.values().removeIf(value -> value.equals("") || value.equals(0L));
        reporter.identified(facts);
        wrongDevice = model.mismatch(identity).map(how -> "the wrong device is at MAC ID " + mac + ": " + how);
    }

    private void onUnreachable(String reason) {
        connectAt = network.clock().nanos() + backoff.nextNanos();
        mayOnlyListen = network.bus().role() == Bus.Role.CLIENT;
        notAsked = Optional.of(reason);
        wrongDevice.ifPresent(wrong -> attachment.ifPresent(listening -> listening.end(wrong)));
        if (attachment.isEmpty()) {
            sayLost(reason);
        }
    }

    private void attach(Optional<DevicePort.Reach> reach) {
        Attachment fresh = new Attachment(network, reporter, model, reach);
        attachment = Optional.of(fresh);
        attachedAt = network.clock().nanos();
        otherKind = Optional.empty();
        if (reach.isEmpty()) {
            fresh.remark("asking", notAsked.map(why -> "only its I/O is followed, since " + why));
        }
        fresh.start();
    }

    private void detach(String reason, long now) {
        Attachment over = attachment.orElseThrow();
        attachment = Optional.empty();
        if (now - attachedAt > STEADY_NANOS) {
            backoff.reset();
        }
        if (reporter.connection() == Connection.ONLINE) {
            network.health().count(Count.DROP_OUTS, mac);
        }
        if (over.canAsk()) {
            connecting = true;
            over.close().thenRun(() -> connecting = false);
            connectAt = now + backoff.nextNanos();
        }
        // A driver that cannot even be prepared must not be tried in a loop.
        listenAt = now + Duration.ofSeconds(1).toNanos();
        if (over.canAsk() || wrongDevice.isPresent() || isPolled(now)) {
            sayLost(reason);
        } else {
            reporter.unknown(reason + ", and no master polls it");
        }
    }

    private void sayLost(String reason) {
        if (network.node().filter(node -> node.state() != Node.State.ONLINE).isPresent()) {
            reporter.unknown("not asked, because " + reason);
        } else {
            reporter.offline(reason);
        }
    }

    /** Says why a device that is only overheard has not come online. */
    private void explainSilence(Attachment listening, long now) {
        if (listening.canAsk()
                || listening.isOnline()
                || listening.ended().isPresent()
                || now - attachedAt < network.bus().watchdog().toNanos()) {
            return;
        }
        if (listening.trouble().isPresent()) {
            reporter.offline(listening.trouble().get());
        } else if (otherKind.isPresent()) {
            reporter.unknown("its inputs come by " + otherKind.get() + "; say so with the option 'connection'");
        } else if (isPolled(now)
                && now - pollingSince > network.bus().watchdog().toNanos()) {
            reporter.offline("it does not answer the master's polls");
        } else if (notAsked.isEmpty() && !isPolled(now)) {
            reporter.unknown("no I/O of it is heard");
        }
    }

    private boolean isPolled(long now) {
        return polledAt >= 0 && now - polledAt < network.bus().watchdog().toNanos() / 2;
    }

    void onOutput(Bytes image) {
        long now = network.clock().nanos();
        if (!isPolled(now)) {
            pollingSince = now;
        } else {
            network.health().cycled(now - polledAt);
        }
        polledAt = now;
        attachment.ifPresent(current -> current.onOverheardOutput(image));
    }

    void onInput(IoKind kind, Bytes image) {
        if (attachment.isPresent() && !attachment.get().onOverheardInput(kind, image)) {
            otherKind = Optional.of(kind);
        }
    }

    void onOverheard(Attribute attribute, Bytes value) {
        if (Identity.ATTRIBUTES.contains(attribute)
                && attachment.filter(Attachment::canAsk).isEmpty()) {
            overheardIdentity.put(attribute, value);
            Identity.of(overheardIdentity).ifPresent(this::check);
            wrongDevice.ifPresent(reason -> attachment.ifPresent(listening -> listening.end(reason)));
        }
        attachment.ifPresent(current -> current.onOverheard(attribute, value));
    }

    /** What starts up may be another unit, so all that was overheard of the last is forgotten. */
    void onStartUp(MacCheck check) {
        overheardIdentity.clear();
        wrongDevice = Optional.empty();
        attachment.filter(Attachment::isOnline).ifPresent(current -> current.end("it has restarted"));
        reporter.identified(Map.of("vendor_id", check.vendor(), "serial_number", check.serial()));
    }

    /** Stops connecting and reporting. */
    void close() {
        closed = true;
    }
}
