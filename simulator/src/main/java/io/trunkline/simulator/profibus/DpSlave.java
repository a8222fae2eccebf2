package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.Transmissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A DP-V0 slave that notes each rule that its master breaks. Any thread may look at it or change it. */
public abstract class DpSlave {
    /** The steps of a start-up. */
    public enum State {
        WAIT_PRM,
        WAIT_CFG,
        DATA_EXCHANGE
    }

    /** A reply, how long after its request it starts, and what the wire is to do to it. */
    record Answer(Bytes bytes, int tsdrBits, Fault fault) {
        private static final long LATE_NANOS = Duration.ofMillis(1500).toNanos();

        void send(long dueAt, Transmissions transmissions) {
            transmissions.addReply(fault == Fault.LATE ? dueAt + LATE_NANOS : dueAt, bytes.toArray(), fault);
        }
    }

    static final int MILLISECOND_BASE = 0x04;

    private static final int MOST_VIOLATIONS = 100;

    private final int ident;
    private final Bytes configuration;
    private final ImageSizes sizes;
    private final SlaveMachine machine;
    private final List<String> violations = new ArrayList<>();
    private final FrameCounts counts = new FrameCounts(this::violation);
    private Bytes outputs;
    private Fault fault = Fault.NONE;
    private long faultyRequests;
    private boolean staticDiagnosis;
    private Duration leastInterval = Duration.ofNanos(100_000);
    private long now;
    private long requestAt;
    private long polledAt;
    private long exchanges;
    private int watchdogExpiries;

    DpSlave(int address, int ident, Bytes configuration) {
        this.ident = ident;
        this.configuration = configuration;
        sizes = ImageSizes.of(configuration);
        outputs = Bytes.zeros(sizes.outputs());
        machine = new SlaveMachine(this, address);
    }

    public final int ident() {
        return ident;
    }

    public final Bytes configuration() {
        return configuration;
    }

    public final int inputSize() {
        return sizes.inputs();
    }

    public final int outputSize() {
        return sizes.outputs();
    }

    public final synchronized int address() {
        return machine.address();
    }

    public final synchronized State state() {
        return machine.state();
    }

    /** The output image that is in force. */
    public final synchronized Bytes outputs() {
        return outputs;
    }

    /** The user bytes of the Set_Prm that is in force. */
    public final synchronized Bytes userParameters() {
        return machine.parameters().user();
    }

    /** Zero while it is off. */
    public final synchronized Duration watchdog() {
        return machine.watchdog();
    }

    public final synchronized int watchdogExpiries() {
        return watchdogExpiries;
    }

    /** Whether Global_Control holds its outputs at zero. */
    public final synchronized boolean isCleared() {
        return machine.isCleared();
    }

    /** How many Data_Exchange requests it has taken, retries aside. */
    public final synchronized long exchanges() {
        return exchanges;
    }

    /** The first hundred rules that masters have broken. */
    public final synchronized List<String> violations() {
        return List.copyOf(violations);
    }

    /** The least time between two polls, which is 100 microseconds unless set. */
    public final synchronized void setLeastInterval(Duration interval) {
        leastInterval = interval;
    }

    /** Sets Stat_Diag, by which it says that it has no valid data. */
    public final synchronized void setStaticDiagnosis(boolean on) {
        staticDiagnosis = on;
    }

    /** The fault lasts until the next is given, but for a power cycle, which is over at once. */
    public final void inject(Fault next) {
        injectFor(next, Long.MAX_VALUE);
    }

    /** The fault lasts for so many requests. REFUSING gives RS, and NO_RESOURCE gives RR. */
    public final synchronized void injectFor(Fault next, long requests) {
        fault = next;
        faultyRequests = requests;
        switch (next) {
            case POWER_CYCLE -> {
                fault = Fault.NONE;
                machine.powerUp();
                counts.restart();
            }
            case PARAMETER_FAULT, CONFIGURATION_FAULT -> machine.fallBack(0);
            default -> {}
        }
    }

    public final synchronized Fault fault() {
        return fault;
    }

    /** Tells it the time, and returns when its watchdog will expire. */
    public final synchronized long advance(long nowNanos) {
        long expiry = machine.watchdogExpiry(requestAt);
        if (expiry <= nowNanos) {
            timePassed(Math.max(now, expiry));
            watchdogExpiries++;
            machine.fallBack(0);
        }
        now = Math.max(now, nowNanos);
        timePassed(now);
        return machine.watchdogExpiry(requestAt);
    }

    /** Takes a request to its own address or to all. */
    final synchronized Optional<Answer> receive(Frame request, long at) {
        advance(at);
        boolean toAll = request.to() == Frame.BROADCAST;
        if (!toAll && faultyRequests-- <= 0) {
            fault = Fault.NONE;
        }
        if (fault == Fault.SILENT) {
            return Optional.empty();
        }
        if (!toAll) {
            requestAt = at;
        }
        boolean counted = request.function() == Frame.SRD_LOW || request.function() == Frame.SRD_HIGH;
        if ((request.wantsNoReply() || request.function() == Frame.FDL_STATUS) && request.has(Frame.FCB | Frame.FCV)) {
            violation("wrong frame count bit: set in a request that does not count");
        }
        if (request.wantsNoReply() && request.dsap() == Frame.GLOBAL_CONTROL) {
            machine.control(request);
        }
        if (toAll || request.wantsNoReply()) {
            return Optional.empty();
        }
        Bytes reply = counted
                ? answer(request)
                : request.shortReply(request.function() == Frame.FDL_STATUS ? Frame.OK : Frame.RS);
        return Optional.of(new Answer(reply, machine.tsdrBits(), fault));
    }

    private Bytes answer(Frame request) {
        Bytes reply = counts.repetitionFor(request).orElseGet(() -> switch (fault) {
            case REFUSING -> request.shortReply(Frame.RS);
            case NO_RESOURCE -> request.shortReply(Frame.RR);
            default -> machine.serve(request);
        });
        counts.answered(request, reply, fault == Fault.DAMAGED || fault == Fault.CUT_SHORT);
        return reply;
    }

    final synchronized void violation(String what) {
        if (violations.size() < MOST_VIOLATIONS) {
            violations.add("slave " + address() + " at " + now / 1000 + " us: " + what);
        }
    }

    final synchronized void polled() {
        if (exchanges++ > 0 && requestAt - polledAt < leastInterval.toNanos()) {
            violation("minimum slave interval broken: polled again after " + (requestAt - polledAt) / 1000 + " us");
        }
        polledAt = requestAt;
    }

    final synchronized void drive(Bytes image) {
        outputs = image;
        outputsChanged(image);
    }

    final synchronized boolean hasStaticDiagnosis() {
        return staticDiagnosis;
    }

    final synchronized void diagnosisChanged() {
        machine.diagnosisChanged();
    }

    abstract Bytes inputs();

    /** The blocks that follow the six standard bytes. */
    abstract Bytes extendedDiagnosis();

    /** Whether Ext_Diag is set. */
    abstract boolean flagsDiagnosis();

    /** Returns whether they are acceptable. */
    abstract boolean takeUserParameters(Bytes user);

    /** User parameters that it accepts, for a PLC to send. */
    abstract Bytes usualUserParameters();

    /** The bits of Set_Prm's status that it refuses. */
    int unsupportedModes() {
        return 0;
    }

    boolean freezesDiagnosis() {
        return false;
    }

    Duration watchdogBase(Bytes user) {
        return Duration.ofMillis(10);
    }

    static Duration watchdogBaseChosenBy(Bytes user) {
        return Duration.ofMillis(user.size() > 0 && (user.get(0) & MILLISECOND_BASE) != 0 ? 1 : 10);
    }

    void outputsChanged(Bytes image) {}

    void timePassed(long nowNanos) {}
}
