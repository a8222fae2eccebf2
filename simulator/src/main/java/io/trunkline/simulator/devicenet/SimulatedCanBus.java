package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.fieldbus.link.CanProtocol;
import io.trunkline.fieldbus.link.NanoClock;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A CAN bus with its own clock and no thread. Each frame takes its wire time. Each node sends its frames in their
 * order, and between nodes the lowest identifier goes first. Time passes only in {@code run} and in a link's
 * {@code read}.
 */
public final class SimulatedCanBus implements NanoClock {
    private static final int MOST_RECORDED = 100_000;
    private static final int MOST_QUEUED = 10_000;
    private static final long LONGEST_READ = 60 * Transceiver.SECOND;
    private static final long LEAST_STEP = 1_000;

    /** A frame, and when its last bit had passed. */
    public record Sent(long nanos, CanFrame frame) {}

    /** A node's place on the bus. */
    static final class Station {
        private final CanProtocol node;
        private final Queue<CanFrame> queue = new ArrayDeque<>();
        private long deadline;
        private boolean leaving;

        private Station(CanProtocol node) {
            this.node = node;
        }

        private void enqueue(CanFrame frame) {
            if (queue.size() < MOST_QUEUED) {
                queue.add(frame);
            }
        }
    }

    private final int bitRate;
    private final List<Station> stations = new CopyOnWriteArrayList<>();
    private final Queue<Sent> recorded = new ArrayDeque<>();
    private int recordLimit = MOST_RECORDED;
    private volatile long now;
    private @Nullable Sent onWire;
    private @Nullable Station sender;

    public SimulatedCanBus(int bitRate) {
        if (bitRate <= 0) {
            throw new IllegalArgumentException("The bit rate must be positive, not " + bitRate);
        }
        this.bitRate = bitRate;
    }

    public int bitRate() {
        return bitRate;
    }

    @Override
    public long nanos() {
        return now;
    }

    /** Connects a node, and returns it. */
    public synchronized <T extends CanProtocol> T attach(T node) {
        if (node instanceof SlaveStack slave) {
            slave.setBitRate(bitRate);
        }
        stations.add(new Station(node));
        return node;
    }

    /** Disconnects a node. What it had yet to send is lost. */
    public synchronized void detach(CanProtocol node) {
        stations.removeIf(station -> station.node.equals(node));
    }

    /** A new adapter on this bus. */
    public Link link() {
        return new Link();
    }

    /** Keeps only the latest frames, as many as given: 100,000 at first, and 0 for none. */
    public synchronized void keepFrames(int most) {
        recordLimit = most;
        while (recorded.size() > recordLimit) {
            recorded.remove();
        }
    }

    public synchronized List<Sent> history() {
        return List.copyOf(recorded);
    }

    public synchronized List<CanFrame> frames() {
        return recorded.stream().map(Sent::frame).toList();
    }

    public synchronized void clearFrames() {
        recorded.clear();
    }

    /** What the slaves and PLCs on this bus hold against the other nodes. */
    public List<String> violations() {
        List<String> all = new ArrayList<>();
        for (Station station : stations) {
            if (station.node instanceof SlaveStack slave) {
                slave.violations().forEach(what -> all.add("slave " + slave.mac() + ", " + what));
            } else if (station.node instanceof SimulatedPlc plc) {
                plc.violations().forEach(what -> all.add("PLC, " + what));
            }
        }
        return all;
    }

    public void run(Duration time) {
        runUntil(() -> false, time);
    }

    /** Runs until the condition holds, for at most the given time, and says whether it does. */
    public synchronized boolean runUntil(BooleanSupplier condition, Duration limit) {
        // The caller may have given any node something to do.
        stations.forEach(station -> station.deadline = now);
        advance(now + limit.toNanos(), condition);
        return condition.getAsBoolean();
    }

    /** Returns the time of the next event. */
    synchronized long advance(long until, BooleanSupplier done) {
        while (true) {
            long next = settle();
            if (done.getAsBoolean()) {
                return next;
            }
            if (next > until) {
                now = Math.max(now, until);
                return next;
            }
            now = next;
        }
    }

    /** Does all that is due now, and returns when more will be. */
    private long settle() {
        if (onWire != null && onWire.nanos() <= now) {
            Sent arrived = onWire;
            onWire = null;
            deliver(arrived);
            dismissLeavers();
        }
        long next = Transceiver.NEVER;
        Station winner = null;
        for (Station station : stations) {
            if (station.deadline <= now) {
                // Should the node throw, the bus goes on without it for a while.
                station.deadline = now + Transceiver.SECOND;
                station.deadline = Math.max(now + LEAST_STEP, station.node.poll(now, station::enqueue));
            }
            next = Math.min(next, station.deadline);
            CanFrame first = station.queue.peek();
            if (first != null
                    && (winner == null || first.id() < winner.queue.element().id())) {
                winner = station;
            }
        }
        if (onWire == null && winner != null) {
            CanFrame frame = winner.queue.remove();
            sender = winner;
            onWire = new Sent(now + frame.wireNanos(bitRate), frame);
        }
        return onWire == null ? next : Math.min(next, onWire.nanos());
    }

    private void deliver(Sent sent) {
        if (recordLimit > 0) {
            recorded.add(sent);
            keepFrames(recordLimit);
        }
        CanFrame frame = sent.frame();
        for (Station station : stations) {
            boolean filtered = station.node instanceof SlaveStack slave && !slave.hears(frame.id());
            if (!filtered && !station.equals(sender) && !station.leaving) {
                station.deadline = now;
                station.node.onFrame(frame, now);
            }
        }
    }

    /** Connects an adapter, which hands the frames of the others to {@code ear}, with their times. */
    synchronized Station plugIn(Consumer<Sent> ear) {
        Station station = new Station(new CanProtocol() {
            @Override
            public void onFrame(CanFrame frame, long nowNanos) {
                ear.accept(new Sent(nowNanos, frame));
            }

            @Override
            public long poll(long nowNanos, Consumer<CanFrame> bus) {
                return Transceiver.NEVER;
            }
        });
        stations.add(station);
        return station;
    }

    synchronized void send(Station station, List<CanFrame> frames) {
        frames.forEach(station::enqueue);
    }

    /** What the adapter was given still goes out. */
    synchronized void leave(Station station) {
        station.leaving = true;
        dismissLeavers();
    }

    private void dismissLeavers() {
        stations.removeIf(station -> station.leaving && station.queue.isEmpty());
    }

    /** An adapter on the bus. Waiting in its {@code read} is what moves the bus's clock. */
    public final class Link implements CanLink {
        private final Queue<CanFrame> inbox = new ArrayDeque<>();
        private final Station station = plugIn(this::hear);
        private @Nullable String failure;
        private long errors;

        private Link() {}

        private void hear(Sent sent) {
            if (inbox.size() < MOST_RECORDED) {
                inbox.add(sent.frame());
            } else {
                errors++;
            }
        }

        @Override
        public Optional<CanFrame> read(long timeoutNanos) throws IOException {
            synchronized (SimulatedCanBus.this) {
                requireWorking();
                if (inbox.isEmpty()) {
                    advance(now + Math.min(timeoutNanos, LONGEST_READ), () -> !inbox.isEmpty());
                }
                return Optional.ofNullable(inbox.poll());
            }
        }

        @Override
        public void write(CanFrame frame) throws IOException {
            synchronized (SimulatedCanBus.this) {
                requireWorking();
                station.enqueue(frame);
            }
        }

        private void requireWorking() throws IOException {
            if (failure != null) {
                throw new IOException(failure);
            }
        }

        @Override
        public long takeErrors() {
            synchronized (SimulatedCanBus.this) {
                long taken = errors;
                errors = 0;
                return taken;
            }
        }

        /** Makes the adapter report error frames. */
        public void addErrors(int count) {
            synchronized (SimulatedCanBus.this) {
                errors += count;
            }
        }

        /** From now on every read and write fails. The way back is a new link. */
        public void busOff() {
            fail("the simulated adapter has gone bus-off; check the bit rate and the wiring");
        }

        /** From now on every read and write fails. The way back is a new link. */
        public void unplug() {
            fail("the simulated adapter has gone; check the adapter and its cable");
        }

        private void fail(String why) {
            synchronized (SimulatedCanBus.this) {
                failure = why;
                stations.remove(station);
            }
        }

        @Override
        public void close() {
            synchronized (SimulatedCanBus.this) {
                failure = "the simulated link is closed";
                leave(station);
            }
        }
    }
}
