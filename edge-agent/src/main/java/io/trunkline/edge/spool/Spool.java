package io.trunkline.edge.spool;

import static java.util.Objects.requireNonNull;

import io.trunkline.events.Event;
import io.trunkline.events.EventCodec;
import io.trunkline.events.UnreadableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps events on disk, numbered and in order, until Kafka has them. Past its size limit the oldest routine events go,
 * then the oldest of the rest, and a gap event takes their place. The outcomes of requests never go.
 */
public final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final long BATCH_BYTES = 512 * 1024;

    private interface Work {
        void run() throws SQLException;
    }

    private record Dropped(long lastId, Event last, Gap gap) {}

    private final SpoolFile file;
    private final long limit;
    private final String epoch;
    private long bytes;
    private long lastAdded;
    private long lastHandedOut;
    private long lastDelivered;
    private boolean overflowing;

    public Spool(Path path, long limitBytes) throws IOException {
        limit = limitBytes;
        Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
        try {
            file = new SpoolFile(path);
            epoch = file.epoch();
            bytes = file.bytes();
            lastAdded = file.lastId();
        } catch (SQLException e) {
            throw new IOException(
                    "the spool " + path + " cannot be opened (" + e.getMessage()
                            + "); if it is damaged, move it away, which gives up the events in it",
                    e);
        }
    }

    /** Numbers the facts and commits them, all or none. */
    synchronized void add(List<Pending> facts) throws IOException {
        transact(() -> {
            Map<String, Long> sequences = new HashMap<>();
            for (Pending pending : facts) {
                Long last = sequences.get(pending.key());
                long sequence = (last == null ? file.lastSequence(pending.key()) : last) + 1;
                sequences.put(pending.key(), sequence);
                byte[] json = EventCodec.encode(
                        new Event(pending.agent(), pending.bus(), epoch, sequence, pending.time(), pending.fact()));
                file.add(pending.key(), pending.worth() == Worth.ROUTINE ? SpoolFile.ROUTINE : SpoolFile.STATE, json);
                bytes += json.length + SpoolFile.ROW_OVERHEAD;
            }
            for (Map.Entry<String, Long> sequence : sequences.entrySet()) {
                file.setLastSequence(sequence.getKey(), sequence.getValue());
            }
            if (bytes > limit) {
                makeRoom();
            }
            lastAdded = file.lastId();
        });
        notifyAll();
    }

    synchronized void holdOutcome(String requestId, byte[] json) throws IOException {
        transact(() -> file.holdOutcome(requestId, json));
    }

    /** Commits an outcome, in place of any that was held for its request. */
    synchronized void addOutcome(String requestId, byte[] json) throws IOException {
        transact(() -> {
            file.endRequest(requestId);
            file.add(requestId, SpoolFile.OUTCOME, json);
            bytes += json.length + SpoolFile.ROW_OVERHEAD;
            lastAdded = file.lastId();
        });
        notifyAll();
    }

    /** Gives the ids of all requests that it remembers. */
    synchronized List<String> releaseHeldOutcomes() throws IOException {
        List<String> ids = new ArrayList<>();
        transact(() -> {
            ids.addAll(file.releaseHeldOutcomes());
            bytes = file.bytes();
            lastAdded = file.lastId();
        });
        return ids;
    }

    /** The oldest events, once there are any or the wait is over. They stay until they are {@link #delivered}. */
    synchronized List<SpoolFile.Row> oldest(Duration patience) throws IOException {
        waitUntil(() -> lastAdded > lastDelivered, patience);
        List<SpoolFile.Row> rows = new ArrayList<>();
        transact(() -> rows.addAll(file.after(0, SpoolFile.OUTCOME, Math.min(BATCH_BYTES, limit / 8))));
        rows.forEach(row -> lastHandedOut = Math.max(lastHandedOut, row.id));
        return rows;
    }

    synchronized void delivered(List<SpoolFile.Row> rows) throws IOException {
        transact(() -> remove(rows));
        lastDelivered = rows.get(rows.size() - 1).id;
        overflowing &= bytes > limit / 2;
        notifyAll();
    }

    /** Waits until all that is in the spool now has been delivered, and says whether it was. */
    public synchronized boolean awaitDelivery(Duration patience) {
        long last = lastAdded;
        return waitUntil(() -> lastDelivered >= last, patience);
    }

    private void makeRoom() throws SQLException {
        if (!overflowing) {
            overflowing = true;
            LOG.warn("The spool has reached its limit of {} MB; the oldest samples are dropped first", limit >> 20);
        }
        Map<String, Dropped> byBus = new HashMap<>();
        drop(SpoolFile.ROUTINE, byBus);
        if (bytes > limit) {
            drop(SpoolFile.STATE, byBus);
        }
        for (Dropped dropped : byBus.values()) {
            Event last = dropped.last();
            byte[] json = EventCodec.encode(new Event(
                    last.agent(),
                    last.bus(),
                    epoch,
                    last.sequence(),
                    last.time(),
                    dropped.gap().fact()));
            file.putGapAt(dropped.lastId(), last.key(), json);
            bytes += json.length + SpoolFile.ROW_OVERHEAD;
        }
    }

    /** It frees a little more than it must, so that a long outage makes few gap events. */
    private void drop(int leastRoutine, Map<String, Dropped> byBus) throws SQLException {
        long target = limit - Math.min(limit / 10, 16 * BATCH_BYTES);
        // What has been handed out may yet arrive, so it is not counted as lost.
        long after = lastHandedOut;
        while (bytes > target) {
            List<SpoolFile.Row> rows = file.after(after, leastRoutine, Math.min(BATCH_BYTES, bytes - target));
            if (rows.isEmpty()) {
                return;
            }
            after = rows.get(rows.size() - 1).id;
            remove(rows);
            rows.forEach(row -> byBus.merge(row.key, droppedOf(row), Spool::together));
        }
    }

    private static Dropped droppedOf(SpoolFile.Row row) {
        try {
            Event event = EventCodec.decode(row.json);
            return new Dropped(row.id, event, Gap.of(event.fact(), event.time()));
        } catch (UnreadableException e) {
            throw new IllegalStateException("The spool holds an event that it cannot read", e);
        }
    }

    private static Dropped together(Dropped one, Dropped other) {
        Dropped later = one.lastId() > other.lastId() ? one : other;
        return new Dropped(later.lastId(), later.last(), one.gap().plus(other.gap()));
    }

    private void remove(List<SpoolFile.Row> rows) throws SQLException {
        file.remove(rows);
        rows.forEach(row -> bytes -= row.json.length + SpoolFile.ROW_OVERHEAD);
    }

    private void transact(Work work) throws IOException {
        long bytesBefore = bytes;
        long lastAddedBefore = lastAdded;
        try {
            work.run();
            file.commit();
        } catch (SQLException | RuntimeException e) {
            bytes = bytesBefore;
            lastAdded = lastAddedBefore;
            try {
                file.rollBack();
            } catch (SQLException again) {
                e.addSuppressed(again);
            }
            throw new IOException(e.getMessage(), e);
        }
    }

    private boolean waitUntil(BooleanSupplier condition, Duration patience) {
        long until = System.nanoTime() + patience.toNanos();
        try {
            while (!condition.getAsBoolean() && until - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, until - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return condition.getAsBoolean();
    }

    @Override
    public synchronized void close() {
        try {
            file.close();
        } catch (SQLException e) {
            LOG.warn("The spool did not close cleanly: {}", e.getMessage());
        }
    }
}
