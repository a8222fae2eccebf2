package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Fragments;
import io.trunkline.fieldbus.devicenet.Header;
import io.trunkline.fieldbus.devicenet.Reassembly;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.LineProtocol;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Explicit messages with one device: one request at a time, in fragments where need be, each sent once. */
final class Conversation {
    private static final long ACK_NANOS = Duration.ofSeconds(1).toNanos();

    private record Request(Route route, Bytes body, Duration timeout, CompletableFuture<Answer> answer) {}

    private final int ownMac;
    private final int mac;
    private final BusHealth health;
    private final Deque<Request> waiting = new ArrayDeque<>();
    private final List<CanFrame> outgoing = new ArrayList<>();
    private final Reassembly reply = new Reassembly();
    private @Nullable Request current;
    private List<Bytes> fragments = List.of();
    private int acknowledged;
    private boolean repeated;
    private boolean transaction = true;
    private boolean heard;
    private int silences;
    private long deadline;
    private long idleSince;

    Conversation(int ownMac, int mac, BusHealth health) {
        this.ownMac = ownMac;
        this.mac = mac;
        this.health = health;
    }

    CompletableFuture<Answer> ask(Route route, Explicit request, Duration timeout) {
        if (!route.format().reaches(request)) {
            return CompletableFuture.completedFuture(
                    new Answer.Withheld("its message format cannot address " + request));
        }
        return send(route, route.format().encode(request), timeout);
    }

    CompletableFuture<Answer> send(Route route, Bytes body, Duration timeout) {
        Request request = new Request(route, body, timeout, new CompletableFuture<>());
        waiting.add(request);
        return request.answer();
    }

    /** How many requests in a row have met with no frame at all. */
    int silences() {
        return silences;
    }

    /** Since when it has had nothing to do, or never. */
    long idleSince() {
        return current == null && waiting.isEmpty() ? idleSince : LineProtocol.NEVER;
    }

    /** Ends every request, the one under way as unanswered. */
    void abort(String reason) {
        List<Request> unsent = List.copyOf(waiting);
        Request sent = current;
        waiting.clear();
        outgoing.clear();
        current = null;
        silences = 0;
        if (sent != null) {
            sent.answer().complete(new Answer.Silence());
        }
        unsent.forEach(request -> request.answer().complete(new Answer.Withheld(reason)));
    }

    boolean wantsToStart() {
        return current == null && !waiting.isEmpty();
    }

    void start(long now) {
        Request request = waiting.remove();
        current = request;
        // The bit changes with each request, so a late reply is not taken for the next one's.
        transaction = !transaction;
        fragments = Fragments.ofBody(request.body());
        acknowledged = 0;
        repeated = false;
        heard = false;
        reply.reset();
        health.count(Count.REQUESTS, mac);
        sendNext(request, now);
    }

    /** Ends a wait that is over. */
    void expire(long now) {
        if (current == null || now < deadline) {
            return;
        }
        if (awaitsAck() && !repeated) {
            repeated = true;
            health.count(Count.RETRIES, mac);
            sendNext(current, now);
        } else {
            health.count(heard ? Count.BAD_FRAMES : Count.TIMEOUTS, mac);
            silences = heard ? 0 : silences + 1;
            finish(current, new Answer.Silence(), now);
        }
    }

    /** Sends what is ready, and returns when a wait ends. */
    long flush(Consumer<CanFrame> bus) {
        if (!outgoing.isEmpty()) {
            outgoing.forEach(bus);
            outgoing.clear();
        }
        return current == null ? LineProtocol.NEVER : deadline;
    }

    void onFrame(CanFrame frame, long now) {
        if (frame.data().size() < 2 || Header.of(frame.data().get(0)).mac() != ownMac) {
            return;
        }
        Header header = Header.of(frame.data().get(0));
        Bytes rest = frame.data().from(1);
        boolean isAck = header.fragmented() && Fragments.typeOf(rest.get(0)) == Fragments.ACK;
        Request request = current;
        if (request == null
                || frame.id() != request.route().replyId()
                || (!isAck && header.transaction() != transaction)) {
            health.count(Count.LATE_REPLIES, mac);
            return;
        }
        heard = true;
        if (isAck) {
            onAck(request, rest, now);
        } else if (header.fragmented()) {
            onFragment(request, rest, now);
        } else {
            onReply(request, rest, now);
        }
    }

    private void onAck(Request request, Bytes ack, long now) {
        if (!awaitsAck() || Fragments.countOf(ack.get(0)) != Fragments.countOf(acknowledged)) {
            return;
        }
        if (ack.size() > 1 && ack.get(1) != 0) {
            onReply(request, Bytes.of(Explicit.ERROR | Explicit.REPLY_FLAG, 0x15, 0xFF), now);
            return;
        }
        acknowledged++;
        repeated = false;
        if (awaitsAck()) {
            sendNext(request, now);
        } else {
            deadline = now + request.timeout().toNanos();
        }
    }

    private void onFragment(Request request, Bytes fragment, long now) {
        Reassembly.Step step = reply.add(fragment);
        if (step == Reassembly.Step.GAP || step == Reassembly.Step.ORPHAN) {
            return;
        }
        queue(request, true, Fragments.ackOf(fragment.get(0), 0));
        if (step == Reassembly.Step.WHOLE) {
            onReply(request, reply.message(), now);
        } else if (step == Reassembly.Step.REPEATED) {
            health.count(Count.BAD_FRAMES, mac);
        } else if (fragment.get(0) != 0) {
            deadline = Math.max(deadline, now + ACK_NANOS);
        }
    }

    private void onReply(Request request, Bytes body, long now) {
        Answer.to(request.body().get(0), body).ifPresent(answer -> {
            silences = 0;
            health.count(Count.REPLIES, mac);
            if (answer instanceof Answer.Refused) {
                health.count(Count.EXCEPTIONS, mac);
            }
            finish(request, answer, now);
        });
    }

    private boolean awaitsAck() {
        return fragments.size() > 1 && acknowledged < fragments.size();
    }

    private void sendNext(Request request, long now) {
        queue(request, fragments.size() > 1, fragments.get(acknowledged));
        deadline = now + (awaitsAck() ? ACK_NANOS : request.timeout().toNanos());
    }

    private void queue(Request request, boolean fragmented, Bytes rest) {
        Route route = request.route();
        outgoing.add(new CanFrame(
                route.requestId(),
                new Header(fragmented, transaction, route.headerMac()).bytes().plus(rest)));
    }

    private void finish(Request request, Answer answer, long now) {
        current = null;
        idleSince = now;
        request.answer().complete(answer);
    }
}
