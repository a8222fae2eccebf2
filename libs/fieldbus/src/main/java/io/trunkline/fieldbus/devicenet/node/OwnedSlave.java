package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.BodyFormat;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A slave that we have allocated. It gets no output until {@link #start} is called. */
public final class OwnedSlave {
    static final int DEVICENET_OBJECT = 3;
    static final int CONNECTION_OBJECT = 5;

    private static final int EXPLICIT_CHOICE = 0x01;
    private static final int PACKET_RATE = 9;
    private static final int LONGEST_IMAGE = 448;

    /** Twice the usual, since one request to a sensor's memory can take longer than that. */
    private static final int EXPLICIT_RATE_MILLIS = 5000;

    /** Sends an Allocate or a Release. */
    private interface Door {
        CompletableFuture<Answer> ask(Explicit request);
    }

    private final int mac;
    private final int master;
    private final Poller poller;
    private final Peer peer;
    private final Door door;
    private Optional<IoKind> allocated = Optional.empty();

    private OwnedSlave(
            Conversation conversation, int master, int mac, BodyFormat format, boolean hasUcmm, Poller poller) {
        this.mac = mac;
        this.master = master;
        this.poller = poller;
        Route own = Route.owners(master, mac, format);
        door = request -> conversation.ask(hasUcmm ? own : Route.unconnected(master, mac), request, Peer.USUAL);
        peer = new Peer(
                conversation,
                own,
                () -> door.ask(
                        release(EXPLICIT_CHOICE | allocated.map(IoKind::choice).orElse(0))));
    }

    /** Allocates the explicit connection: through UCMM where the slave has it, and else on its unconnected port. */
    static CompletableFuture<OwnedSlave> claim(
            Conversation conversation, int master, int mac, Optional<Peer> ucmm, Poller poller) {
        Door door = request -> ucmm.map(open -> open.send(request, Peer.USUAL))
                .orElseGet(() -> conversation.ask(Route.unconnected(master, mac), request, Peer.USUAL));
        return allocate(door, EXPLICIT_CHOICE, master)
                .thenCompose(answer -> ucmm.isEmpty()
                        ? CompletableFuture.completedFuture(answer)
                        : ucmm.get().close().thenApply(closed -> answer))
                .thenApply(answer -> {
                    if (answer instanceof Answer.Refused refusal
                            && refusal.general() == Answer.Refused.STATE_CONFLICT) {
                        throw new PeerException("another master owns it; beside a PLC, use the role client or listen");
                    }
                    if (answer instanceof Answer.Silence) {
                        throw new PeerException("it does not answer; check its power, its MAC ID and the bit rate");
                    }
                    BodyFormat format = BodyFormat.in(PeerException.dataOf(answer, "an allocation"))
                            .orElseThrow(
                                    () -> new PeerException("it wants a message format that Trunkline cannot use"));
                    return new OwnedSlave(conversation, master, mac, format, ucmm.isPresent(), poller);
                })
                .thenCompose(slave -> slave.peer
                        .send(packetRate(1, EXPLICIT_RATE_MILLIS), Peer.USUAL)
                        .thenApply(whatever -> slave));
    }

    public Peer peer() {
        return peer;
    }

    /** Allocates an I/O connection, unless that has been done, and gives its sizes. Nothing flows on it yet. */
    public CompletableFuture<IoSizes> allocate(IoKind kind) {
        if (allocated.isPresent() || peer.isOver()) {
            return allocated.orElse(kind) == kind
                    ? peer.ioSizes(kind)
                    : CompletableFuture.failedFuture(new PeerException("it already has a connection of another kind"));
        }
        return allocate(door, kind.choice(), master).thenCompose(answer -> {
            PeerException.dataOf(answer, "a " + kind + " connection");
            allocated = Optional.of(kind);
            return peer.ioSizes(kind);
        });
    }

    /** Arms the slave's watchdog, and only then starts the exchange of images, which ends with the peer. */
    public CompletableFuture<IoConnection> start(IoKind kind, Optional<IoSizes> expected, IoConnection.Image image) {
        return allocate(kind).thenCompose(sizes -> {
            if (!expected.orElse(sizes).equals(sizes)) {
                throw new PeerException(
                        "its " + kind + " connection has " + sizes + ", where " + expected.get() + " were expected");
            }
            if (Math.max(sizes.input(), sizes.output()) > LONGEST_IMAGE) {
                throw new PeerException(
                        "its " + kind + " connection has " + sizes + ", past the limit of " + LONGEST_IMAGE);
            }
            Duration quarter = poller.watchdog().dividedBy(4);
            boolean outputsApart = kind != IoKind.POLL && sizes.output() > 0;
            CompletableFuture<?> outputs =
                    outputsApart ? arm(IoKind.POLL.instance(), quarter) : CompletableFuture.completedFuture(true);
            return outputs.thenCompose(armed -> arm(kind.instance(), kind == IoKind.CYCLIC ? poller.scan() : quarter))
                    .thenApply(armed -> poller.add(mac, kind, sizes, image, peer));
        });
    }

    private CompletableFuture<?> arm(int instance, Duration rate) {
        long millis = Math.max(1, Math.min(0xFFFF, rate.toMillis()));
        return peer.send(packetRate(instance, (int) millis), Peer.USUAL).thenAccept(answer -> {
            Bytes inForce = PeerException.dataOf(answer, "its packet rate");
            if (inForce.size() >= 2 && inForce.number(0, 2) == 0) {
                throw new PeerException("it will not keep a watchdog on its connection, so it gets no I/O");
            }
        });
    }

    /** "Already so" says that our own MAC ID holds it, from before a restart or a time-out. Another's gives a conflict. */
    private static CompletableFuture<Answer> allocate(Door door, int choice, int master) {
        Explicit allocate = allocation(choice, master);
        return door.ask(allocate)
                .thenCompose(answer ->
                        answer instanceof Answer.Refused refusal && refusal.general() == Answer.Refused.ALREADY_SO
                                ? door.ask(release(choice)).thenCompose(released -> door.ask(allocate))
                                : CompletableFuture.completedFuture(answer));
    }

    static Explicit allocation(int choice, int master) {
        return new Explicit(Explicit.ALLOCATE, DEVICENET_OBJECT, 1, Bytes.of(choice, master));
    }

    static Explicit release(int choice) {
        return new Explicit(Explicit.RELEASE, DEVICENET_OBJECT, 1, Bytes.of(choice));
    }

    static Explicit packetRate(int instance, int millis) {
        return Explicit.set(new Attribute(CONNECTION_OBJECT, instance, PACKET_RATE), Bytes.ofNumber(millis, 2));
    }
}
