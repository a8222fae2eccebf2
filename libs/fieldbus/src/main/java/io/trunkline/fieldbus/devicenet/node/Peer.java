package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineProtocol;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** An open explicit connection to one device. It keeps itself alive, and notices when the device has gone. */
public final class Peer {
    static final Duration USUAL = Duration.ofSeconds(1);

    /** Well inside the 2.5 s at which a device expects messages. */
    private static final long KEEP_ALIVE_NANOS = Duration.ofSeconds(2).toNanos();

    /** With more, a late reply could meet a request with its own transaction bit again. */
    private static final int SILENCES_TO_LOSS = 2;

    private final Conversation conversation;
    private final Route route;
    private final CompletableFuture<String> lost = new CompletableFuture<>();
    private final Supplier<CompletableFuture<?>> closing;
    private Optional<String> ended = Optional.empty();

    Peer(Conversation conversation, Route route, Supplier<CompletableFuture<?>> closing) {
        this.conversation = conversation;
        this.route = route;
        this.closing = closing;
    }

    /** Sends it once. Allocating and releasing are for {@link OwnedSlave} alone, and are withheld here. */
    public CompletableFuture<Answer> ask(Explicit request, Duration timeout) {
        if (request.classId() == OwnedSlave.DEVICENET_OBJECT
                && (request.service() == Explicit.ALLOCATE || request.service() == Explicit.RELEASE)) {
            return CompletableFuture.completedFuture(
                    new Answer.Withheld("only a master allocates or releases, and only its own"));
        }
        return send(request, timeout);
    }

    /** Fails with a {@link PeerException} unless vendor, device type and product code can be read. */
    public CompletableFuture<Identity> identify() {
        Map<Attribute, Bytes> values = new HashMap<>();
        CompletableFuture<?> all = CompletableFuture.completedFuture(true);
        for (Attribute attribute : Identity.ATTRIBUTES) {
            all = all.thenCompose(before -> ask(Explicit.get(attribute), USUAL)).thenAccept(answer -> {
                if (answer instanceof Answer.Data || Identity.of(values).isEmpty()) {
                    values.put(attribute, PeerException.dataOf(answer, "a read of its identity"));
                }
            });
        }
        return all.thenApply(
                done -> Identity.of(values).orElseThrow(() -> new PeerException("its identity is too short")));
    }

    /** The sizes that the device gives for an I/O connection, which must exist. */
    public CompletableFuture<IoSizes> ioSizes(IoKind kind) {
        return number(new Attribute(OwnedSlave.CONNECTION_OBJECT, kind.instance(), 7))
                .thenCompose(input -> kind == IoKind.STROBE
                        ? CompletableFuture.completedFuture(new IoSizes(input, 0))
                        : number(new Attribute(OwnedSlave.CONNECTION_OBJECT, IoKind.POLL.instance(), 8))
                                .thenApply(output -> new IoSizes(input, output)));
    }

    /** Completes, with the reason, when the connection has ended. */
    public CompletableFuture<String> lost() {
        return lost;
    }

    /** Tells the device that the connection has ended. The future does not fail. */
    public CompletableFuture<?> close() {
        if (isOver()) {
            return lost;
        }
        drop("the connection was closed");
        return closing.get();
    }

    boolean isOver() {
        return ended.isPresent();
    }

    /** Ends it without a word. */
    void drop(String reason) {
        if (ended.isEmpty()) {
            ended = Optional.of(reason);
            conversation.abort(reason);
            lost.complete(reason);
        }
    }

    CompletableFuture<Answer> send(Explicit request, Duration timeout) {
        return isOver()
                ? CompletableFuture.completedFuture(new Answer.Withheld(ended.orElseThrow()))
                : conversation.ask(route, request, timeout);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Only the silence of a keep-alive matters, and that is counted.
    long watch(long now) {
        if (conversation.silences() >= SILENCES_TO_LOSS) {
            drop("it no longer answers explicit messages");
        }
        long idleSince = conversation.idleSince();
        if (isOver() || idleSince == LineProtocol.NEVER) {
            return LineProtocol.NEVER;
        }
        if (conversation.silences() == 0 && now < idleSince + KEEP_ALIVE_NANOS) {
            return idleSince + KEEP_ALIVE_NANOS;
        }
        send(Explicit.get(Identity.VENDOR), USUAL);
        return now;
    }

    private CompletableFuture<Integer> number(Attribute attribute) {
        return send(Explicit.get(attribute), USUAL).thenApply(answer -> {
            Bytes value = PeerException.dataOf(answer, "a read of its I/O sizes");
            return (int) value.number(0, Math.min(2, value.size()));
        });
    }
}
