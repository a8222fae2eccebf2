package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.BodyFormat;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Opens and closes explicit connections through a device's unconnected message manager, or its owner's proxy. */
final class Ucmm {
    private static final int GROUP_3 = 3;

    /** The header names the server, so all our connections can share one message number. */
    private static final int OUR_MESSAGE = 0;

    private Ucmm() {}

    /** Gives nothing if two tries meet with silence: the device is absent, or has no UCMM and no owner. */
    static CompletableFuture<Optional<Peer>> open(Conversation conversation, int client, int server) {
        Route port = Route.ucmmPort(client, server);
        Bytes open = Bytes.of(Explicit.ALLOCATE, 0, (GROUP_3 << 4) | OUR_MESSAGE);
        return conversation
                .send(port, open, Peer.USUAL)
                .thenCompose(first -> first instanceof Answer.Silence
                        ? conversation.send(port, open, Peer.USUAL)
                        : CompletableFuture.completedFuture(first))
                .thenApply(answer -> {
                    if (answer instanceof Answer.Silence) {
                        return Optional.empty();
                    }
                    Bytes reply = PeerException.dataOf(answer, "an explicit connection");
                    Optional<BodyFormat> format = BodyFormat.in(reply);
                    if (format.isEmpty() || reply.size() < 4 || (reply.get(1) & 0x0F) >= Identifier.UCMM_REPLY) {
                        throw new PeerException(
                                "it offers an explicit connection that Trunkline cannot use (" + reply + ")");
                    }
                    Route route = Route.inGroup3(client, OUR_MESSAGE, server, reply.get(1) & 0x0F, format.get());
                    Bytes close = Bytes.of(Explicit.RELEASE).plus(reply.slice(2, 2));
                    return Optional.of(new Peer(conversation, route, () -> conversation.send(port, close, Peer.USUAL)));
                });
    }
}
