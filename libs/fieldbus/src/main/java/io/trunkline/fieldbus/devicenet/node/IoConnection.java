package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.Fragments;
import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.devicenet.Reassembly;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** The master's end of one slave's I/O. */
public final class IoConnection {
    /** The application's side. It is called on the bus's thread. */
    public interface Image {
        /** What to send now, in the connection's size. */
        Bytes output();

        void onInput(Bytes input);

        /** Says what was wrong with an input, which has been dropped unless it was only a repetition. */
        void onTrouble(String what);
    }

    private final int mac;
    private final IoKind kind;
    private final IoSizes sizes;
    private final Image image;
    private final Peer peer;
    private final BusHealth health;
    private final Reassembly pieces = new Reassembly();
    private final List<CompletableFuture<Boolean>> wanting = new ArrayList<>();
    private final List<CompletableFuture<Boolean>> riding = new ArrayList<>();
    private Optional<String> trouble = Optional.empty();
    private boolean awaiting;
    private boolean ackOwed;
    private long askedAt = -1;
    private long inputAt = -1;
    private long answeredAt;
    private long cycledAt = -1;

    IoConnection(int mac, IoKind kind, IoSizes sizes, Image image, Peer peer, BusHealth health) {
        this.mac = mac;
        this.kind = kind;
        this.sizes = sizes;
        this.image = image;
        this.peer = peer;
        this.health = health;
    }

    /** Sends the outputs out of turn. It gives true once they have been answered, and false if the connection ends first. */
    public CompletableFuture<Boolean> exchange() {
        CompletableFuture<Boolean> answered = new CompletableFuture<>();
        if (isOver()) {
            answered.complete(false);
        } else {
            wanting.add(answered);
        }
        return answered;
    }

    IoKind kind() {
        return kind;
    }

    boolean isOver() {
        return peer.isOver();
    }

    /** Whether the master addresses it in each scan, with a poll or with its outputs. */
    boolean isPolled() {
        return kind == IoKind.POLL || sizes.output() > 0;
    }

    boolean isAwaiting() {
        return awaiting;
    }

    boolean isWanted() {
        return !wanting.isEmpty() && !awaiting && isPolled();
    }

    long askedAt() {
        return askedAt;
    }

    int framesOut() {
        return sizes.output() <= CanFrame.MOST_BYTES ? 1 : (sizes.output() + 6) / 7;
    }

    void send(long now, Consumer<CanFrame> bus) {
        Bytes output = image.output();
        if (output.size() != sizes.output()) {
            peer.drop("its output image has " + sizes.output() + " bytes, and its driver makes " + output.size());
            return;
        }
        asked(now);
        riding.addAll(wanting);
        wanting.clear();
        Fragments.ofImage(output)
                .forEach(data -> bus.accept(new CanFrame(Identifier.group2(Identifier.POLL, mac), data)));
    }

    void asked(long now) {
        awaiting = true;
        askedAt = now;
        health.count(Count.REQUESTS, mac);
        if (kind == IoKind.POLL) {
            pieces.reset();
        }
    }

    void onTurn(long now) {
        if (cycledAt >= 0) {
            health.cycled(now - cycledAt);
        }
        cycledAt = now;
    }

    void onFrame(CanFrame frame, long now) {
        if (frame.id() == kind.inputId(mac)) {
            whole(frame.data()).ifPresent(input -> onInput(input, now));
        } else if (frame.id() == IoKind.POLL.inputId(mac) && isPolled()) {
            onAnswered(now);
        }
    }

    boolean takeAckOwed() {
        boolean owed = ackOwed;
        ackOwed = false;
        return owed;
    }

    /** Gives up a poll, or the connection, whose time is over. Returns when to look again. */
    long watch(long now, long patience, long watchdog) {
        if (inputAt < 0) {
            inputAt = now;
            answeredAt = now;
        }
        if (awaiting && now >= askedAt + patience) {
            awaiting = false;
            health.count(Count.TIMEOUTS, mac);
            if (kind == IoKind.POLL && pieces.reset()) {
                complain("the last fragment of its inputs is missing");
            }
        }
        // After so long the slave's own watchdog has dropped its outputs. They must not come back by themselves.
        long lossAt =
                Math.min(inputAt, isPolled() ? Math.min(answeredAt, askedAt < 0 ? now : askedAt) : inputAt) + watchdog;
        if (now >= lossAt) {
            peer.drop(trouble.orElse("no reply on its " + kind + " connection for " + watchdog / 1_000_000 + "ms"));
        }
        return awaiting ? Math.min(lossAt, askedAt + patience) : lossAt;
    }

    void end() {
        riding.addAll(wanting);
        wanting.clear();
        settle(false);
    }

    private Optional<Bytes> whole(Bytes data) {
        if (sizes.input() <= CanFrame.MOST_BYTES) {
            return Optional.of(data);
        }
        Reassembly.Step step = pieces.add(data);
        if (step == Reassembly.Step.GAP) {
            complain("a fragment of its inputs is missing or out of order");
        } else if (step == Reassembly.Step.REPEATED) {
            complain("a fragment of its inputs came twice");
        } else if (step == Reassembly.Step.ORPHAN && trouble.isEmpty()) {
            complain("the first fragment of its inputs is missing");
        }
        return step == Reassembly.Step.WHOLE ? Optional.of(pieces.message()) : Optional.empty();
    }

    private void onInput(Bytes input, long now) {
        ackOwed = kind == IoKind.COS || kind == IoKind.CYCLIC;
        if (input.size() != sizes.input()) {
            complain("it sends " + input.size() + " bytes of inputs, where its connection has " + sizes.input());
            return;
        }
        trouble = Optional.empty();
        inputAt = now;
        image.onInput(input);
        if (kind == IoKind.POLL || !isPolled()) {
            if (!isPolled()) {
                riding.addAll(wanting);
                wanting.clear();
            }
            onAnswered(now);
        }
    }

    private void onAnswered(long now) {
        health.count(Count.REPLIES, mac);
        answeredAt = now;
        awaiting = false;
        settle(true);
    }

    private void settle(boolean answered) {
        if (!riding.isEmpty()) {
            List<CompletableFuture<Boolean>> done = List.copyOf(riding);
            riding.clear();
            done.forEach(future -> future.complete(answered));
        }
    }

    private void complain(String what) {
        trouble = Optional.of(what);
        health.count(Count.BAD_FRAMES, mac);
        image.onTrouble(what);
    }
}
