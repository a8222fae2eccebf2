package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** One end of an explicit connection: whole messages above, acknowledged fragments below. */
final class ExplicitChannel {
    static final int MAC = 0x3F;
    static final int FRAGMENTED = 0x80;

    private static final int PIECE = 6;
    private static final int MOST_UNFRAGMENTED = 7;
    private static final int MOST_BYTES = 512;
    private static final int NONE = -1;

    /** The header holds the XID and a MAC ID. The body starts with the service. */
    record Message(int header, Bytes body) {}

    private record Waiting(Message message, long due) {}

    private final Transceiver wire;
    private final int id;
    private final int headerMac;
    private final Queue<Waiting> waiting = new ArrayDeque<>();
    private final Queue<Bytes> unacknowledged = new ArrayDeque<>();
    private long ackDue;
    private boolean repeated;
    private @Nullable Bytes gathered;
    private int lastMark = NONE;

    /** It sends on {@code id}, with {@code headerMac} in its acknowledgements. */
    ExplicitChannel(Transceiver wire, int id, int headerMac) {
        this.wire = wire;
        this.id = id;
        this.headerMac = headerMac;
    }

    /** Messages go in their order, each no sooner than its delay allows. */
    void send(Message message, Duration delay) {
        waiting.add(new Waiting(message, wire.now() + delay.toNanos()));
    }

    boolean busy() {
        return !waiting.isEmpty() || !unacknowledged.isEmpty();
    }

    Optional<Message> onFrame(Bytes frame) {
        if (frame.size() < 2) {
            wire.violation("an explicit frame of " + frame.size() + " bytes");
            return Optional.empty();
        }
        int header = frame.get(0) & ~FRAGMENTED;
        boolean fragmented = header != frame.get(0);
        if (fragmented && (frame.get(1) & Fragments.TYPE) == Fragments.ACK) {
            onAck(frame);
            return Optional.empty();
        }
        // Whoever starts a new message has given up on the one that we were sending.
        unacknowledged.clear();
        if (fragmented) {
            return gather(header, frame.get(1), frame.from(2))
                    .filter(body -> body.size() > 0)
                    .map(body -> new Message(header, body));
        }
        gathered = null;
        lastMark = NONE;
        return Optional.of(new Message(header, frame.from(1)));
    }

    private Optional<Bytes> gather(int header, int mark, Bytes piece) {
        boolean first = mark == Fragments.FIRST || mark == Fragments.ONLY;
        if (!first && mark == lastMark) {
            acknowledge(header, mark, 0);
            return Optional.empty();
        }
        Bytes before = first ? Bytes.EMPTY : gathered;
        boolean follows = (mark & Fragments.TYPE) != Fragments.FIRST
                && (mark & Fragments.COUNT) == ((lastMark + 1) & Fragments.COUNT);
        gathered = null;
        lastMark = NONE;
        if (before == null || !(first || follows)) {
            wire.violation("the explicit fragment %02X is out of order".formatted(mark));
            return Optional.empty();
        }
        if (before.size() + piece.size() > MOST_BYTES) {
            acknowledge(header, mark, 1);
            return Optional.empty();
        }
        acknowledge(header, mark, 0);
        lastMark = mark;
        if (mark == Fragments.ONLY || (mark & Fragments.TYPE) == Fragments.LAST) {
            return Optional.of(before.plus(piece));
        }
        gathered = before.plus(piece);
        return Optional.empty();
    }

    private void acknowledge(int header, int mark, int status) {
        // Outside group 2, a header names the receiver, so the fragment's own cannot be sent back.
        wire.send(
                id,
                Bytes.of((header & ~MAC) | headerMac | FRAGMENTED, Fragments.ACK | (mark & Fragments.COUNT), status));
    }

    private void onAck(Bytes frame) {
        Bytes sent = unacknowledged.peek();
        if (frame.size() != 3) {
            wire.violation("the acknowledgement " + frame + " does not have 3 bytes");
        } else if (sent != null && (sent.get(1) & Fragments.COUNT) == (frame.get(1) & Fragments.COUNT)) {
            unacknowledged.remove();
            if (frame.get(2) != 0) {
                unacknowledged.clear();
            }
            sendFragment(false);
        }
    }

    private void sendFragment(boolean again) {
        Bytes fragment = unacknowledged.peek();
        if (fragment != null) {
            wire.send(id, fragment);
            if (wire.fault() == Fault.DOUBLED_FRAGMENT && (fragment.get(1) & Fragments.COUNT) == 1) {
                wire.send(id, fragment);
            }
            repeated = again;
            ackDue = wire.now() + Transceiver.SECOND;
        }
    }

    long poll() {
        if (!unacknowledged.isEmpty() && wire.now() >= ackDue) {
            if (repeated) {
                unacknowledged.clear();
            }
            sendFragment(true);
        }
        while (unacknowledged.isEmpty()
                && !waiting.isEmpty()
                && waiting.element().due() <= wire.now()) {
            start(waiting.remove().message());
        }
        if (!unacknowledged.isEmpty()) {
            return ackDue;
        }
        return waiting.isEmpty() ? Transceiver.NEVER : waiting.element().due();
    }

    private void start(Message message) {
        if (message.body().size() <= MOST_UNFRAGMENTED) {
            wire.send(id, Bytes.of(message.header()).plus(message.body()));
            return;
        }
        List<Bytes> pieces = Fragments.cut(message.body(), PIECE);
        if (wire.fault() == Fault.LOST_FRAGMENT) {
            pieces.remove(1);
        }
        pieces.forEach(piece ->
                unacknowledged.add(Bytes.of(message.header() | FRAGMENTED).plus(piece)));
        sendFragment(false);
    }
}
