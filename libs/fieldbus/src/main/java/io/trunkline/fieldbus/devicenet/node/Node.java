package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.devicenet.MacCheck;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanProtocol;
import io.trunkline.fieldbus.link.LineProtocol;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;

/**
 * Our node on one network, over one link: a master, or a client beside another's. One thread drives it, calls its
 * methods and completes its futures, which fail with a {@link PeerException}.
 */
public final class Node implements CanProtocol {
    /** While polls wait, an explicit request may start once in the time of this many frames; else four times as often. */
    private static final int FRAMES_TO_A_REQUEST = 16;

    /** Whether the node may speak. */
    public enum State {
        /** Not yet: it is listening for another master. */
        LISTENING,
        /** Only to check its MAC ID. */
        CHECKING,
        ONLINE,
        OTHER_MASTER,
        /** Never again: another node has its MAC ID. */
        DUPLICATE_MAC
    }

    /**
     * How the node behaves.
     *
     * @param timeout how long the answer to a poll may take
     * @param watchdog after how long without I/O both ends give a connection up
     */
    public record Settings(
            boolean isMaster,
            int mac,
            long serial,
            int bitRate,
            Duration listenFirst,
            Duration scan,
            Duration timeout,
            Duration watchdog) {
        long longestFrameNanos() {
            return new CanFrame(0, Bytes.zeros(CanFrame.MOST_BYTES)).wireNanos(bitRate);
        }
    }

    private final Settings settings;
    private final BusHealth health;
    private final Admission admission;
    private final Poller poller;
    private final Map<Integer, Conversation> conversations = new ConcurrentSkipListMap<>();
    private final Map<Integer, Peer> peers = new ConcurrentHashMap<>();
    private final long frameNanos;
    private long nextRequestAt;
    private int lastServed;

    public Node(Settings settings, BusHealth health) {
        this.settings = settings;
        this.health = health;
        admission = new Admission(settings);
        poller = new Poller(settings, health);
        frameNanos = settings.longestFrameNanos();
    }

    public State state() {
        return admission.state();
    }

    /** Opens a connection through UCMM, which takes nothing from the device's owner. It gives none on silence. */
    public CompletableFuture<Optional<Peer>> open(int mac) {
        if (state() != State.ONLINE) {
            return CompletableFuture.failedFuture(new PeerException("Trunkline is not online on this network"));
        }
        return Ucmm.open(conversationWith(mac), settings.mac(), mac)
                .thenApply(peer -> peer.map(open -> keep(mac, open)));
    }

    /** Allocates a slave. One that may have UCMM is asked that way first. Only a master can. */
    public CompletableFuture<OwnedSlave> own(int mac, boolean isGroup2Only) {
        if (!settings.isMaster() || state() != State.ONLINE) {
            return CompletableFuture.failedFuture(new PeerException("Trunkline is not the master of this network"));
        }
        Conversation conversation = conversationWith(mac);
        CompletableFuture<Optional<Peer>> ucmm = isGroup2Only
                ? CompletableFuture.completedFuture(Optional.empty())
                : Ucmm.open(conversation, settings.mac(), mac);
        return ucmm.thenCompose(open -> OwnedSlave.claim(conversation, settings.mac(), mac, open, poller))
                .thenApply(slave -> {
                    keep(mac, slave.peer());
                    return slave;
                });
    }

    /** Ends every connection without a word, as when the link has gone. */
    public void dropAll(String reason) {
        peers.values().forEach(peer -> peer.drop(reason));
        conversations.values().forEach(conversation -> conversation.abort(reason));
        poller.expire(0);
    }

    @Override
    public void onFrame(CanFrame frame, long nowNanos) {
        Identifier id = Identifier.of(frame.id());
        State before = state();
        admission.onFrame(id, frame, nowNanos);
        if (state() != State.ONLINE) {
            if (before == State.ONLINE) {
                dropAll(state() == State.OTHER_MASTER ? "another master is active" : "another node has our MAC ID");
            }
        } else if (id.group() == 1) {
            poller.onFrame(id.mac(), frame, nowNanos);
        } else if (id.is(2, Identifier.MAC_CHECK)) {
            MacCheck.in(frame)
                    .filter(check -> !check.isResponse())
                    .map(check -> peers.get(check.mac()))
                    .ifPresent(peer -> peer.drop("it has restarted"));
        } else if (id.is(2, Identifier.REPLY) || (id.group() == 3 && id.message() != Identifier.UCMM_REQUEST)) {
            Optional.ofNullable(conversations.get(id.mac()))
                    .ifPresent(conversation -> conversation.onFrame(frame, nowNanos));
        }
    }

    @Override
    public long poll(long nowNanos, Consumer<CanFrame> bus) {
        long next = admission.poll(nowNanos, bus);
        if (state() != State.ONLINE) {
            conversations
                    .values()
                    .forEach(conversation -> conversation.abort("Trunkline is not online on this network"));
            return next;
        }
        poller.expire(nowNanos);
        conversations.values().forEach(conversation -> conversation.expire(nowNanos));
        for (Peer peer : peers.values()) {
            next = Math.min(next, peer.watch(nowNanos));
        }
        peers.values().removeIf(peer -> peer.isOver());
        next = Math.min(next, poller.poll(nowNanos, bus));
        next = Math.min(next, startARequest(nowNanos));
        for (Conversation conversation : conversations.values()) {
            next = Math.min(next, conversation.flush(bus));
        }
        return next;
    }

    /** Explicit requests take turns, at a pace that leaves most of the wire to the polls, and never none to them. */
    private long startARequest(long now) {
        int first = -1;
        int following = -1;
        for (Map.Entry<Integer, Conversation> entry : conversations.entrySet()) {
            if (entry.getValue().wantsToStart()) {
                first = first < 0 ? entry.getKey() : first;
                following = following < 0 && entry.getKey() > lastServed ? entry.getKey() : following;
            }
        }
        if (first >= 0 && now >= nextRequestAt) {
            lastServed = following < 0 ? first : following;
            conversationWith(lastServed).start(now);
            nextRequestAt = now
                    + frameNanos
                            * (poller.isScanning() || !settings.isMaster()
                                    ? FRAMES_TO_A_REQUEST
                                    : FRAMES_TO_A_REQUEST / 4);
        }
        return first < 0 ? LineProtocol.NEVER : nextRequestAt;
    }

    private Peer keep(int mac, Peer peer) {
        peers.put(mac, peer);
        return peer;
    }

    private Conversation conversationWith(int mac) {
        if (mac < 0 || mac > Identifier.HIGHEST_MAC || mac == settings.mac()) {
            throw new IllegalArgumentException(mac + " is not the MAC ID of another node");
        }
        return conversations.computeIfAbsent(mac, _unused -> new Conversation(settings.mac(), mac, health));
    }
}
