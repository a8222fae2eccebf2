package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.simulator.devicenet.ExplicitChannel.Message;
import io.trunkline.simulator.devicenet.SimulatedDevice.Channel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A simulated PLC's dealings with one slave. Whatever fails, it starts again from the beginning. */
final class OwnedSlave {
    /** Shorter than a real master's wait, so that a simulated network starts quickly. */
    private static final long OPEN_WAIT = 200 * Transceiver.MILLISECOND;

    private static final long REPLY_WAIT = Transceiver.SECOND;
    private static final long PROXY_WAIT = 10 * Transceiver.SECOND;
    private static final int LEAST_RATE_MILLIS = 100;
    private static final int MOST_QUEUED = 16;
    private static final int XID = 0x40;
    private static final int UCMM_REQUEST = 6;

    private record Exchange(Bytes body, long patience, Consumer<Bytes> onReply) {}

    /** An explicit connection, or the unconnected port, from the client's end. */
    private record Route(ExplicitChannel channel, int replyId, int header, int format) {}

    private final Transceiver wire;
    private final Transceiver toClients;
    private final int master;
    private final int mac;
    private final Channel channel;
    private final int rateMillis;
    private final int instance;
    private final int choice;
    private final int inputId;
    private final Fragments fragments;
    private final Queue<Exchange> exchanges = new ArrayDeque<>();
    private @Nullable Route route;
    private @Nullable Exchange asked;
    private @Nullable UcmmPort proxy;
    private @Nullable Bytes inputs;
    private Bytes outputs = Bytes.EMPTY;
    private Runnable onDeadline = this::open;
    private long deadline;
    private int xid;
    private boolean hasUcmm;
    private boolean running;
    private int inputSize;
    private int outputSize;
    private long heardAt;
    private long pollAgainAt;

    OwnedSlave(Transceiver wire, Transceiver toClients, int master, int mac, Channel channel, Duration scan) {
        this.wire = wire;
        this.toClients = toClients;
        this.master = master;
        this.mac = mac;
        this.channel = channel;
        this.rateMillis = (int) Math.min(0xFFFF, Math.max(LEAST_RATE_MILLIS, scan.toMillis()));
        this.fragments = new Fragments(wire);
        this.instance = switch (channel) {
            case POLL -> IoConnection.POLL;
            case STROBE -> IoConnection.STROBE;
            case COS, CYCLIC -> IoConnection.CHANGE;
        };
        this.choice = ConnectionSet.EXPLICIT | ConnectionSet.bitOf(channel);
        this.inputId = switch (channel) {
            case POLL -> Ids.pollReply(mac);
            case STROBE -> Ids.strobeReply(mac);
            case COS, CYCLIC -> Ids.change(mac);
        };
    }

    void setOutputs(Bytes image) {
        outputs = image;
    }

    Optional<Bytes> inputs() {
        return Optional.ofNullable(inputs);
    }

    boolean awaitsStrobes() {
        return running && channel == Channel.STROBE;
    }

    private void open() {
        route(Ids.group3(UCMM_REQUEST, master), Ids.ucmmReply(mac), mac, 0);
        // Group 3, and our message ID 0.
        exchanges.add(new Exchange(Bytes.of(Codes.OPEN, 0, 0x30), OPEN_WAIT, reply -> {
            hasUcmm = reply.size() == 5 && reply.get(0) == (Codes.OPEN | Codes.REPLY);
            if (hasUcmm) {
                route(Ids.group3(0, master), Ids.group3(reply.get(2) & 0x0F, mac), mac, reply.get(1));
            } else {
                route(Ids.unconnected(mac), Ids.explicitReply(mac), master, 0);
            }
            allocate();
        }));
    }

    private void route(int requestId, int replyId, int header, int format) {
        route = new Route(new ExplicitChannel(wire, requestId, header), replyId, header, format);
    }

    private void allocate() {
        ask(new Request(Codes.ALLOCATE, Codes.DEVICENET, 1, Bytes.of(choice, master)), reply -> {
            if (reply.equals(Codes.error(Codes.ALREADY_SO, 2))) {
                // What we allocated before is still there, perhaps timed out.
                ask(new Request(Codes.RELEASE, Codes.DEVICENET, 1, Bytes.of(choice)), released -> startAgain());
            } else if (reply.size() == 2 && reply.get(0) == (Codes.ALLOCATE | Codes.REPLY)) {
                route(Ids.explicitRequest(mac), Ids.explicitReply(mac), master, reply.get(1));
                configure(reply.get(1));
            } else {
                startAgain();
            }
        });
    }

    private void configure(int format) {
        setRate(1, 0, () -> {});
        connectionAttribute(Codes.GET, instance, Bytes.of(7), size -> inputSize = size);
        if (channel != Channel.STROBE) {
            connectionAttribute(Codes.GET, IoConnection.POLL, Bytes.of(8), size -> outputSize = size);
        }
        if (instance == IoConnection.CHANGE) {
            setRate(IoConnection.POLL, rateMillis, () -> {});
        }
        setRate(instance, rateMillis, () -> {
            running = true;
            heardAt = wire.now();
            proxy = hasUcmm ? null : new UcmmPort(toClients, mac, () -> format);
        });
    }

    private void setRate(int connection, int millis, Runnable then) {
        connectionAttribute(Codes.SET, connection, Bytes.of(9, millis, millis >> 8), inForce -> then.run());
    }

    private void connectionAttribute(int service, int connection, Bytes data, IntConsumer then) {
        ask(new Request(service, Codes.CONNECTION, connection, data), reply -> {
            if (reply.size() == 3 && reply.get(0) == (service | Codes.REPLY)) {
                then.accept((int) reply.number(1, 2));
            } else {
                startAgain();
            }
        });
    }

    private void ask(Request request, Consumer<Bytes> onReply) {
        exchanges.add(new Exchange(request.body(Objects.requireNonNull(route).format()), REPLY_WAIT, onReply));
    }

    private void startAgain() {
        running = false;
        inputs = null;
        proxy = null;
        route = null;
        asked = null;
        exchanges.clear();
        deadline = wire.now() + REPLY_WAIT;
        onDeadline = this::open;
    }

    void scan(boolean idle) {
        long period = rateMillis * Transceiver.MILLISECOND;
        if (running && wire.now() - heardAt > 4 * period) {
            startAgain();
        }
        // Polls must not pile up on a bus that is slower than the scan.
        if (running && channel != Channel.STROBE && wire.now() >= pollAgainAt) {
            pollAgainAt = wire.now() + period;
            Bytes image = outputs.plus(Bytes.zeros(outputSize)).slice(0, outputSize);
            Fragments.sendImage(wire, Ids.poll(mac), idle ? Bytes.EMPTY : image);
        }
    }

    void onFrame(CanFrame frame) {
        if (frame.id() == Ids.pollReply(mac)) {
            pollAgainAt = 0;
        }
        if (running && frame.id() == inputId) {
            fragments
                    .gather(frame.data(), inputSize)
                    .filter(image -> image.size() == inputSize)
                    .ifPresent(this::onInputs);
        }
        if (route != null
                && frame.id() == route.replyId()
                && frame.data().size() > 0
                && (frame.data().get(0) & ~ExplicitChannel.FRAGMENTED) == (xid | master)) {
            route.channel().onFrame(frame.data()).ifPresent(reply -> finish(reply.body()));
        }
        if (proxy != null) {
            proxy.onFrame(frame, this::passOn);
        }
    }

    private void onInputs(Bytes image) {
        inputs = image;
        heardAt = wire.now();
        if (instance == IoConnection.CHANGE) {
            wire.send(Ids.changeAck(mac), Bytes.EMPTY);
        }
    }

    private void passOn(ExplicitConnection client, Message message) {
        Request request = Request.parse(
                        message.body(), Objects.requireNonNull(route).format())
                .orElse(null);
        if (request != null && request.allocatesOrReleases()) {
            toClients.violation("client " + client.client + " tried to allocate or release node " + mac);
            client.reply(message, Codes.error(Codes.STATE_CONFLICT, 1), Duration.ZERO);
        } else if (request != null && request.classId() == Codes.CONNECTION && request.instance() == client.instance) {
            // The slave knows nothing of this connection.
            client.reply(message, Codes.reply(request, ConnectionObject.serve(client, request)), Duration.ZERO);
        } else if (exchanges.size() >= MOST_QUEUED) {
            client.reply(message, Codes.error(Codes.UNAVAILABLE), Duration.ZERO);
        } else {
            exchanges.add(new Exchange(message.body(), PROXY_WAIT, reply -> {
                if (reply.size() > 0) {
                    client.reply(message, reply, Duration.ZERO);
                }
            }));
        }
    }

    /** An empty reply stands for none. */
    private void finish(Bytes reply) {
        Exchange done = asked;
        if (done != null) {
            asked = null;
            deadline = Transceiver.NEVER;
            done.onReply().accept(reply);
        }
    }

    long poll() {
        if (wire.now() >= deadline) {
            deadline = Transceiver.NEVER;
            onDeadline.run();
        }
        if (route != null && asked == null && !exchanges.isEmpty()) {
            asked = exchanges.remove();
            xid ^= XID;
            route.channel().send(new Message(xid | route.header(), asked.body()), Duration.ZERO);
            deadline = wire.now() + asked.patience();
            onDeadline = () -> finish(Bytes.EMPTY);
        }
        long next =
                route == null ? deadline : Math.min(deadline, route.channel().poll());
        return proxy == null ? next : Math.min(next, proxy.poll());
    }
}
