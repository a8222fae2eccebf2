package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Transport;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Scans the slaves of one line over one connection, and fits single requests in between. */
public final class ModbusMaster implements LineProtocol {
    /**
     * How to scan.
     *
     * @param retries how often a slave is asked again before it counts as offline
     * @param mayWrite which writes, to which slave, may go out at all
     */
    public record Settings(Duration scan, int retries, BiPredicate<Integer, Request> mayWrite) {
        /** One retry, and no writes. */
        public static Settings readOnly(Duration scan) {
            return new Settings(scan, 1, (unit, write) -> false);
        }
    }

    private record Errand(Slave slave, Request request, Consumer<Outcome> then) {}

    private final Transport transport;
    private final Settings settings;
    private final List<ScannedSlave> slaves;
    private final Deque<Errand> errands = new ArrayDeque<>();
    private final Comparator<ScannedSlave> inTurn =
            Comparator.comparingLong(this::turnOf).thenComparingLong(ScannedSlave::dueAt);
    private @Nullable ObjLongConsumer<Outcome> awaiting;
    private LineWatch.State lineState = LineWatch.State.LISTENING;
    private long lastDoubtfulTurn;
    private boolean errandWentLast;

    public ModbusMaster(
            Transport transport, List<Slave> slaves, Settings settings, ScanObserver observer, BusHealth health) {
        if (slaves.isEmpty()) {
            throw new IllegalArgumentException("A master needs a slave to scan");
        }
        this.transport = transport;
        this.settings = settings;
        this.slaves = slaves.stream()
                .map(slave -> new ScannedSlave(slave, settings, observer, health))
                .toList();
    }

    /**
     * Asks one of the slaves once, between two reads of the scan. Call it on the bus's thread. A write is sent at most
     * once, and only if the settings allow it.
     */
    public void submit(int unit, Request request, Consumer<Outcome> then) {
        Optional<Slave> slave = slaves.stream()
                .map(ScannedSlave::slave)
                .filter(candidate -> candidate.unit() == unit)
                .findFirst();
        if (slave.isEmpty()) {
            then.accept(new Outcome.Withheld("slave " + unit + " is not on this bus"));
        } else if (!(request instanceof Request.Read) && !settings.mayWrite().test(unit, request)) {
            then.accept(new Outcome.Withheld("this bus does not allow a write to " + request.span()));
        } else if (transport.state() != LineWatch.State.CLEAR) {
            then.accept(new Outcome.Withheld("the line is not free"));
        } else {
            errands.add(new Errand(slave.get(), request, then));
        }
    }

    @Override
    public void onBytes(byte[] bytes, int length, long nowNanos) {
        transport.onBytes(bytes, length, nowNanos);
    }

    @Override
    public long poll(long nowNanos, Consumer<byte[]> line) {
        while (true) {
            long deadline = transport.poll(nowNanos, line);
            if (awaiting != null) {
                Optional<Outcome> outcome = transport.takeOutcome();
                if (outcome.isEmpty()) {
                    return deadline;
                }
                ObjLongConsumer<Outcome> then = awaiting;
                awaiting = null;
                then.accept(outcome.get(), nowNanos);
            }
            if (!isLineOurs()) {
                return deadline;
            }
            long dueAt = beginNext(nowNanos);
            if (dueAt > nowNanos) {
                return Math.min(deadline, dueAt);
            }
        }
    }

    private boolean isLineOurs() {
        LineWatch.State state = transport.state();
        if (state != lineState && state != LineWatch.State.CLEAR) {
            slaves.forEach(slave -> slave.onYield("not asked, because the line carries other traffic"));
            while (!errands.isEmpty()) {
                errands.remove().then().accept(new Outcome.Withheld("the line is not free"));
            }
        }
        lineState = state;
        return state == LineWatch.State.CLEAR;
    }

    /** Begins what is due and returns {@code now}, or else returns when something will be. */
    private long beginNext(long now) {
        ScannedSlave slave = Collections.min(slaves, inTurn);
        long slaveAt = turnOf(slave);
        Errand errand = errands.peek();
        long errandAt = errand == null ? NEVER : transport.freeAt(errand.slave().unit());
        if (errand != null && errandAt <= now && (slaveAt > now || !errandWentLast)) {
            begin(errands.remove(), now);
        } else if (slaveAt <= now) {
            begin(slave, now);
        } else {
            return Math.min(slaveAt, errandAt);
        }
        return now;
    }

    /** After each try at a silent slave, every healthy one that is due goes before the next such try. */
    private long turnOf(ScannedSlave slave) {
        long at = Math.max(slave.dueAt(), transport.freeAt(slave.slave().unit()));
        return slave.isDoubtful() ? Math.max(at, lastDoubtfulTurn) : at;
    }

    private void begin(ScannedSlave slave, long askedAt) {
        errandWentLast = false;
        slave.nextRead(askedAt).ifPresent(read -> {
            transport.begin(slave.slave().unit(), read, slave.slave().timeout(), askedAt);
            awaiting = (outcome, now) -> {
                if (transport.state() == LineWatch.State.CLEAR) {
                    slave.onOutcome(outcome, askedAt, now);
                }
                if (outcome instanceof Outcome.Silence) {
                    lastDoubtfulTurn = now;
                }
            };
        });
    }

    private void begin(Errand errand, long now) {
        errandWentLast = true;
        transport.begin(errand.slave().unit(), errand.request(), errand.slave().timeout(), now);
        awaiting = (outcome, endedAt) -> {
            if (outcome instanceof Outcome.Postponed) {
                errands.addFirst(errand);
            } else {
                errand.then().accept(outcome);
            }
        };
    }
}
