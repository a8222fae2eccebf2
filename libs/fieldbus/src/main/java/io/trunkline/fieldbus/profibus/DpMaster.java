package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CharacterFormat;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LineWatch;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A DP-V0 master that is alone on its line, over one connection. Call it only on the bus's thread. Its futures complete
 * there too, and fail with a {@link DpException}. When the connection is lost, it is told nothing and says nothing.
 */
public final class DpMaster implements LineProtocol {
    /** Long enough to hear a master that polls once a second. */
    public static final Duration LISTEN_FIRST = Duration.ofSeconds(2);

    private static final Set<Service> READS =
            Set.of(Service.SLAVE_DIAG, Service.GET_CFG, Service.RD_INP, Service.RD_OUTP);

    /**
     * How to run the line.
     *
     * @param scan the time between two exchanges with a slave; a third of the watchdog is used if that is less
     * @param slotTime how long a reply may take, beyond the time that both telegrams spend on the wire
     */
    public record Settings(
            int address,
            int baud,
            Duration scan,
            Duration watchdog,
            Duration slotTime,
            int retries,
            Duration listenFirst) {
        public Settings {
            if (address < 0 || address > 125) {
                throw new IllegalArgumentException(address + " is not a master's address; use 0 to 125");
            }
            Parameters.checkWatchdog(watchdog);
        }

        /** A slot time of 50 ms, which allows for a USB adapter, and one retry. */
        public static Settings of(int address, int baud, Duration scan, Duration watchdog) {
            return new Settings(address, baud, scan, watchdog, Duration.ofMillis(50), 1, LISTEN_FIRST);
        }

        public LineSettings line() {
            return new LineSettings(baud, CharacterFormat.EVEN_PARITY);
        }
    }

    /** What an FDL status finds at an address. */
    public enum Station {
        ABSENT,
        SLAVE,
        /** The line is then left to it. */
        MASTER
    }

    private final Settings settings;
    private final DataLink link;
    private final Map<Integer, OwnedSlave> slaves = new LinkedHashMap<>();
    private final Deque<Call> errands = new ArrayDeque<>();
    private final Deque<Call> broadcasts = new ArrayDeque<>();
    private LineWatch.State lineState = LineWatch.State.LISTENING;
    private @Nullable CompletableFuture<Void> leaving;
    private boolean clear;
    private boolean modeIsDue;
    private boolean hasStartedASlave;
    private boolean errandWentLast;
    private long lastDoubtfulTurn;

    /** With no slaves it sends only what it is asked to, as for a scan. */
    public DpMaster(List<? extends DpSlave> slaves, Settings settings, BusHealth health) {
        this.settings = settings;
        link = new DataLink(settings, health);
        for (DpSlave slave : slaves) {
            int address = slave.address();
            if (!isForASlave(address) || this.slaves.containsKey(address)) {
                throw new IllegalArgumentException("A slave cannot have the address " + address
                        + "; use 0 to 126, each once, and not the master's");
            }
            this.slaves.put(address, new OwnedSlave(slave, settings, link, health, this::onSlaveStarted));
        }
    }

    public LineWatch.State state() {
        return link.state();
    }

    /** The latest noise, damaged telegram or late reply since the last call, in words. */
    public Optional<String> takeDisturbance() {
        return link.takeDisturbance();
    }

    /** Exchanges out of turn. Completes with the inputs once the slave has answered the output image as it is now. */
    public CompletableFuture<Bytes> exchange(int address) {
        OwnedSlave slave = slaves.get(address);
        if (slave == null || clear) {
            return refuse(clear ? "the master is in Clear" : "slave " + address + " is not on this bus");
        }
        return slave.exchange();
    }

    /** Asks any address for its FDL status. Like all errands, it waits while the master first listens. */
    public CompletableFuture<Station> status(int address) {
        return errand(Service.FDL_STATUS, address, Bytes.EMPTY, 0, settings.retries())
                .thenApply(result -> {
                    if (result instanceof Call.Answered answered) {
                        return answered.reply().isFromAMaster() ? Station.MASTER : Station.SLAVE;
                    }
                    if (result instanceof Call.Unanswered unanswered && (!unanswered.sent() || !isLineOurs())) {
                        throw new DpException("the line is not free", false);
                    }
                    return Station.ABSENT;
                });
    }

    /** Slave_Diag, Get_Cfg, Rd_Inp or Rd_Outp, of any slave. */
    public CompletableFuture<Bytes> read(int address, Service service) {
        if (!READS.contains(service)) {
            throw new IllegalArgumentException(service + " is not a read");
        }
        return ask(service, address, Bytes.EMPTY, Call.ANY_SIZE, settings.retries());
    }

    public CompletableFuture<Diagnosis> diagnose(int address) {
        return read(address, Service.SLAVE_DIAG).thenApply(bytes -> {
            Diagnosis diagnosis = Diagnosis.parse(bytes)
                    .orElseThrow(() -> new DpException("station " + address + " sends too short a diagnosis", false));
            // The slave stops announcing a diagnosis once it has been read, so its driver must get this one too.
            Optional.ofNullable(slaves.get(address)).ifPresent(slave -> slave.onDiagnosisRead(diagnosis));
            return diagnosis;
        });
    }

    /**
     * Gives a slave of this ident a free address, and completes once it answers there. Set_Slave_Add goes out at most
     * once, and never forbids a later change. One of our own slaves leaves data exchange for it.
     */
    public CompletableFuture<?> setAddress(int address, int ident, int newAddress) {
        if (!isForASlave(newAddress) || newAddress > 125 || newAddress == address) {
            return refuse(
                    newAddress + " cannot be the new address; use 0 to 125, and neither its own nor the master's");
        }
        return new Readdressing(this, settings, address, ident, newAddress)
                .run(Optional.ofNullable(slaves.get(address)));
    }

    /** Puts all outputs to zero and keeps them there. Inputs are still read. */
    public void clear() {
        enter(true);
    }

    /** Ends Clear. What was commanded before or during it does not come back. */
    public void operate() {
        enter(false);
    }

    /** Sends Sync, Unsync, Freeze or Unfreeze to all slaves. After Sync, even zeros wait for the next one. */
    public CompletableFuture<?> control(Control command) {
        if (command == Control.CLEAR) {
            throw new IllegalArgumentException("Clear is a mode: use clear()");
        }
        if (!isLineOurs() || leaving != null) {
            return refuse("the line is not free");
        }
        CompletableFuture<Call.Result> sent = new CompletableFuture<>();
        broadcasts.add(broadcast(List.of(command), sent::complete));
        return sent.thenApply(result -> replyOf(result, "the broadcast"));
    }

    /** Sends zeros to the slaves whose outputs are on, then Clear, and then nothing ever again. It does not fail. */
    public CompletableFuture<?> leave() {
        if (leaving != null) {
            return leaving;
        }
        CompletableFuture<Void> left = new CompletableFuture<>();
        leaving = left;
        clear = true;
        slaves.values().forEach(slave -> slave.hold("is not asked, because the master has stopped"));
        withholdAll("the master is stopping");
        return left;
    }

    @Override
    public void onBytes(byte[] bytes, int length, long nowNanos) {
        link.onBytes(bytes, length, nowNanos);
    }

    @Override
    public long poll(long nowNanos, Consumer<byte[]> line) {
        while (true) {
            long deadline = link.poll(nowNanos, line);
            noteLineState();
            if (link.isBusy()) {
                return deadline;
            }
            long dueAt = leaving != null ? goOnLeaving(leaving, nowNanos) : isLineOurs() ? beginNext(nowNanos) : NEVER;
            if (dueAt > nowNanos) {
                return Math.min(deadline, dueAt);
            }
        }
    }

    private void noteLineState() {
        LineWatch.State before = lineState;
        lineState = link.state();
        if (lineState != before && !isLineOurs()) {
            String why = lineState == LineWatch.State.OTHER_MASTER
                    ? "another master uses the line"
                    : "the line carries unreadable traffic";
            slaves.values().forEach(slave -> slave.onYield("is not asked, because " + why));
            modeIsDue = false;
            hasStartedASlave = false;
            withholdAll(why);
        }
    }

    private void withholdAll(String why) {
        for (Deque<Call> calls : List.of(broadcasts, errands)) {
            while (!calls.isEmpty()) {
                calls.remove().then().accept(new Call.Unanswered("is not asked: " + why, false), 0);
            }
        }
    }

    /** Begins what is due and returns {@code now}, or else returns when something will be. */
    private long beginNext(long now) {
        if (!broadcasts.isEmpty()) {
            link.begin(inPresentMode(broadcasts.remove()), now);
            return now;
        }
        if (modeIsDue) {
            modeIsDue = false;
            link.begin(inPresentMode(broadcast(List.of(), result -> {})), now);
            return now;
        }
        OwnedSlave first = null;
        for (OwnedSlave slave : slaves.values()) {
            if (first == null || goesBefore(slave, first, now)) {
                first = slave;
            }
        }
        long slaveAt = first == null ? NEVER : turnOf(first, now);
        if (!errands.isEmpty() && (slaveAt > now || !errandWentLast)) {
            beginErrand(errands.remove(), now);
        } else if (first != null && slaveAt <= now) {
            beginTurn(first, now);
        } else {
            return slaveAt;
        }
        return now;
    }

    private boolean goesBefore(OwnedSlave one, OwnedSlave other, long now) {
        int order = Long.compare(turnOf(one, now), turnOf(other, now));
        return order < 0 || (order == 0 && one.dueAt(now) < other.dueAt(now));
    }

    /** After each try at a silent slave, every healthy one that is due goes before the next such try. */
    private long turnOf(OwnedSlave slave, long now) {
        return slave.isDoubtful() ? Math.max(slave.dueAt(now), lastDoubtfulTurn) : slave.dueAt(now);
    }

    private void beginTurn(OwnedSlave slave, long now) {
        errandWentLast = false;
        slave.next(now, clear)
                .ifPresent(call -> link.begin(
                        call.andThen((result, at) -> {
                            if (result instanceof Call.Unanswered) {
                                lastDoubtfulTurn = at + 1;
                            }
                        }),
                        now));
    }

    private void beginErrand(Call errand, long now) {
        errandWentLast = true;
        if (!slaves.containsKey(errand.to())) {
            link.restartCount(errand.to());
        }
        link.begin(errand, now);
    }

    private long goOnLeaving(CompletableFuture<Void> left, long now) {
        if (!isLineOurs() || !hasStartedASlave) {
            left.complete(null);
            return NEVER;
        }
        for (OwnedSlave slave : slaves.values()) {
            if (slave.owesZeros()) {
                long dueAt = slave.dueAt(now);
                if (dueAt <= now) {
                    beginTurn(slave, now);
                }
                return dueAt;
            }
        }
        hasStartedASlave = false;
        link.begin(broadcast(List.of(Control.CLEAR), result -> {}), now);
        return now;
    }

    /** A slave may still be in the Clear that an earlier run left it in, or may have missed this run's. */
    private void onSlaveStarted() {
        hasStartedASlave = true;
        modeIsDue = true;
    }

    private void enter(boolean clearNow) {
        if (clear != clearNow && leaving == null) {
            clear = clearNow;
            modeIsDue = hasStartedASlave;
            slaves.values().forEach(OwnedSlave::onClear);
        }
    }

    /** Any Global_Control without the Clear bit would end Clear. */
    private Call inPresentMode(Call broadcast) {
        List<Control> commands = new ArrayList<>(Control.in(broadcast.data().get(0)));
        if (clear) {
            commands.add(Control.CLEAR);
        }
        return broadcast(commands, result -> broadcast.then().accept(result, 0));
    }

    private static Call broadcast(List<Control> commands, Consumer<Call.Result> then) {
        Bytes data = Control.encode(commands, 0);
        return new Call(
                Service.GLOBAL_CONTROL, Telegram.BROADCAST, data, 0, 0, true, (result, at) -> then.accept(result));
    }

    CompletableFuture<Bytes> ask(Service service, int address, Bytes data, int replySize, int retries) {
        return errand(service, address, data, replySize, retries).thenApply(result -> {
            Telegram reply = replyOf(result, "station " + address);
            reply.refusal().ifPresent(refusal -> {
                throw new DpException("station " + address + " answers " + service + " with " + refusal, false);
            });
            return reply.data();
        });
    }

    private static Telegram replyOf(Call.Result result, String subject) {
        if (result instanceof Call.Unanswered unanswered) {
            throw new DpException(subject + " " + unanswered.words(), unanswered.sent());
        }
        return ((Call.Answered) result).reply();
    }

    private CompletableFuture<Call.Result> errand(
            Service service, int address, Bytes data, int replySize, int retries) {
        if (!isForASlave(address)) {
            return refuse(address + " is not a slave's address");
        }
        if (leaving != null || !(isLineOurs() || state() == LineWatch.State.LISTENING)) {
            return refuse(leaving != null ? "the master has stopped" : "the line is not free");
        }
        CompletableFuture<Call.Result> done = new CompletableFuture<>();
        errands.add(new Call(service, address, data, replySize, retries, false, (result, at) -> done.complete(result)));
        return done;
    }

    private boolean isLineOurs() {
        return link.state() == LineWatch.State.CLEAR;
    }

    private boolean isForASlave(int address) {
        return address >= 0 && address < Telegram.BROADCAST && address != settings.address();
    }

    private static <T> CompletableFuture<T> refuse(String why) {
        return CompletableFuture.failedFuture(new DpException(why, false));
    }
}
