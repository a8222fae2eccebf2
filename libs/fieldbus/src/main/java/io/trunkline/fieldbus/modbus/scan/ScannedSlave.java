package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Backoff;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Span;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The master's view of one slave: when it is due, what to ask next, and whether it is still there. */
final class ScannedSlave {
    private static final long RETRY_REFUSED_NANOS = Duration.ofSeconds(5).toNanos();

    /** The spans that share a rate. */
    private static final class Group {
        final long period;
        final ReadPlan plan;
        long dueAt;

        Group(long period, ReadPlan plan) {
            this.period = period;
            this.plan = plan;
        }
    }

    private enum Presence {
        UNKNOWN,
        ONLINE,
        OFFLINE
    }

    private final Slave slave;
    private final long scanNanos;
    private final int retries;
    private final ScanObserver observer;
    private final BusHealth health;
    // The limit leaves room for a time-out and a reconnection within the ten seconds that are promised.
    private final Backoff backoff = new Backoff(Duration.ofSeconds(2), Duration.ofSeconds(7));
    private List<Group> groups;
    private Presence presence = Presence.UNKNOWN;
    private Pass pass = new Pass();
    private long dueAt;
    private long passDueAt;
    private long passStartedAt = -1;
    private long retryRefusedAt;
    private int misses;

    ScannedSlave(Slave slave, ModbusMaster.Settings settings, ScanObserver observer, BusHealth health) {
        this.slave = slave;
        this.observer = observer;
        this.health = health;
        scanNanos = settings.scan().toNanos();
        retries = settings.retries();
        groups = freshGroups();
    }

    Slave slave() {
        return slave;
    }

    long dueAt() {
        return dueAt;
    }

    /** Whether asking it will probably cost a whole time-out. */
    boolean isDoubtful() {
        return misses > 0;
    }

    /** The read to send now, if any is due. */
    Optional<Request.Read> nextRead(long now) {
        if (pass.isDone()) {
            startPass(now);
        }
        if (pass.isDone()) {
            dueAt = now + scanNanos;
            return Optional.empty();
        }
        return Optional.of(new Request.Read(pass.nextRead()));
    }

    void onOutcome(Outcome outcome, long askedAt, long now) {
        if (outcome instanceof Outcome.Postponed) {
            // What the pass has gathered would be old by the time that the slave may be asked again.
            restart(now);
            return;
        }
        if (outcome instanceof Outcome.Data data) {
            pass.onData(data.values());
        } else if (outcome instanceof Outcome.Refused refusal && !refusal.isFromGateway()) {
            pass.onRefused(refusal);
        } else {
            onMiss(outcome, askedAt, now);
            return;
        }
        if (pass.isDone()) {
            misses = 0;
            backoff.reset();
            presence = Presence.ONLINE;
            dueAt = next(passDueAt, scanNanos, passStartedAt);
            observer.scanned(slave.unit(), pass.finish());
        }
    }

    /** Forgets all, because the line is no longer ours. */
    void onYield(String reason) {
        presence = Presence.UNKNOWN;
        misses = 0;
        restart(0);
        observer.unheard(slave.unit(), reason);
    }

    private void startPass(long now) {
        if (presence == Presence.ONLINE && passStartedAt >= 0) {
            health.cycled(now - passStartedAt);
        }
        pass = new Pass();
        passDueAt = dueAt;
        passStartedAt = now;
        boolean retryRefused = now >= retryRefusedAt;
        if (retryRefused) {
            retryRefusedAt = now + RETRY_REFUSED_NANOS;
        }
        for (Group group : groups) {
            if (group.period == scanNanos) {
                pass.add(group.plan, retryRefused);
            } else if (now >= group.dueAt) {
                group.dueAt = now + (group.dueAt == 0 ? firstInterval(group.period) : group.period);
                pass.add(group.plan, true);
            }
        }
    }

    /** Differs by address, so that the slow reads of a full line do not all fall into one scan. */
    private long firstInterval(long period) {
        return period - period / 64 * (slave.unit() % 32);
    }

    /** Keeps to the beat, but does not try to make up for scans that an overloaded line has missed. */
    private static long next(long wasDueAt, long period, long startedAt) {
        return startedAt - wasDueAt < period / 2 ? wasDueAt + period : startedAt + period;
    }

    private void onMiss(Outcome outcome, long askedAt, long now) {
        String reason = explain(outcome, pass.nextRead());
        long pause =
                outcome instanceof Outcome.Silence ? slave.pauseAfterSilence().toNanos() : 0;
        misses++;
        if (misses <= retries) {
            health.count(Count.RETRIES, slave.unit());
            if (outcome instanceof Outcome.Silence) {
                restart(now + pause);
            } else {
                dueAt = now;
            }
            return;
        }
        // What comes back may be another unit, so nothing that was learned of this one is kept.
        groups = freshGroups();
        restart(Math.max(now + pause, askedAt + backoff.nextNanos()));
        if (presence == Presence.ONLINE) {
            health.count(Count.DROP_OUTS, slave.unit());
        }
        if (presence != Presence.OFFLINE) {
            presence = Presence.OFFLINE;
            observer.lost(slave.unit(), reason);
        }
    }

    private void restart(long at) {
        pass = new Pass();
        dueAt = at;
        passStartedAt = -1;
        retryRefusedAt = 0;
        groups.forEach(group -> group.dueAt = 0);
    }

    private String explain(Outcome outcome, Span read) {
        if (outcome instanceof Outcome.Silence) {
            return "no reply within " + slave.timeout().toMillis() + "ms to a read of " + read;
        }
        if (outcome instanceof Outcome.Withheld withheld) {
            return withheld.reason();
        }
        return outcome instanceof Outcome.Refused ? outcome.toString() : "damaged replies to a read of " + read;
    }

    private List<Group> freshGroups() {
        Map<Long, List<Span>> byPeriod = new TreeMap<>(Comparator.reverseOrder());
        slave.wanted().forEach((span, period) -> byPeriod.computeIfAbsent(
                        Math.max(scanNanos, period.toNanos()), _unused -> new ArrayList<>())
                .add(span));
        return byPeriod.entrySet().stream()
                .map(group -> new Group(group.getKey(), new ReadPlan(group.getValue(), slave.limits())))
                .toList();
    }
}
