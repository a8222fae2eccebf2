package io.trunkline.devices.devicenet.tesys;

import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Driver;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * Holds the control bits. The starter restarts by itself on a run bit that was left set, so they are dropped as soon
 * as anything stops the motor or could.
 */
final class Outputs implements Status.Interlock {
    private static final Duration PULSE = Duration.ofMillis(100);
    /** A contactor that was told to open just before a run command may still do so within this time. */
    private static final Duration SETTLING = Duration.ofMillis(300);

    private static final int RUN_BITS = ControlBit.FORWARD.mask() | ControlBit.REVERSE.mask();
    private static final String TOPIC = "stopped";

    private final Port port;
    private final Hookup hookup;
    private final Status status;
    private final Set<ControlBit> bits = EnumSet.noneOf(ControlBit.class);
    private int turn;
    private boolean closed;
    private long drivenSince;
    private String haltedBecause = "";

    Outputs(Port port, Hookup hookup, Status status) {
        this.port = port;
        this.hookup = hookup;
        this.status = status;
    }

    Bytes image(Bytes pkwRequest) {
        return hookup.output()
                .map(assembly -> assembly.encode(bits, pkwRequest))
                .or(() -> hookup.plan().map(Driver.IoPlan::safeOutput))
                .orElse(Bytes.EMPTY);
    }

    /** The one bit that may be driving the motor. */
    Optional<ControlBit> driving() {
        return bits.stream().filter(ControlBit::drivesMotor).findFirst();
    }

    boolean isSet(ControlBit bit) {
        return bits.contains(bit);
    }

    boolean isHoldingAny() {
        return !Collections.disjoint(bits, ControlBit.HELD);
    }

    /** A procedure takes this when it starts, and may set bits only while it is still its turn. */
    int turn() {
        return turn;
    }

    void requireTurn(int mine) {
        if (mine != turn) {
            throw Setback.failure("a stop came first");
        }
    }

    /** Clears every bit, and ends the turn of every procedure. */
    void abandon() {
        turn++;
        drop("a stop came first");
    }

    private void drop(String reason) {
        haltedBecause = reason;
        closed = false;
        bits.clear();
        report();
    }

    @Override
    public void review() {
        if (!isHoldingAny()) {
            return;
        }
        boolean wasClosed = closed;
        closed = driving().isPresent()
                && status.is(Points.POLES_CLOSED)
                && port.nanos() - drivenSince >= SETTLING.toNanos();
        Optional<String> hindrance = status.hindrance();
        if (hindrance.isPresent()) {
            halt(hindrance.get());
        } else if (wasClosed && !closed && driving().isPresent()) {
            halt("its contactor opened by itself");
        }
    }

    @Override
    public void halt(String reason) {
        if (isHoldingAny()) {
            drop(reason);
            // The remark outlasts the cause, and so leaves out the advice.
            port.remark(TOPIC, Optional.of("Trunkline took back its run command: " + reason.split(";", 2)[0]));
            Steps.leave(port.exchange());
        }
    }

    /** Sets or clears a bit that stays so, and sees it delivered. */
    CompletableFuture<Void> hold(ControlBit bit, boolean on, int mine) {
        requireTurn(mine);
        if (bit.drivesMotor() && on != bits.contains(bit)) {
            closed = false;
            drivenSince = port.nanos();
        }
        if (on) {
            bits.add(bit);
            port.remark(TOPIC, Optional.empty());
        } else {
            bits.remove(bit);
        }
        report();
        return port.exchange()
                .whenComplete((delivered, failure) -> {
                    if (failure != null) {
                        // Nobody expects a start from a later poll.
                        drop(Setback.of(failure).reason());
                    }
                })
                .thenRun(() -> {
                    if (on && !bits.contains(bit)) {
                        throw Setback.failure("the command was taken back: " + haltedBecause);
                    }
                });
    }

    /** Clears every bit, and completes once the starter holds neither run bit. */
    CompletableFuture<Void> clear() {
        drop("a stop came first");
        port.remark(TOPIC, Optional.empty());
        if (!port.hasIo() || !hookup.carries(ControlBit.FORWARD)) {
            return Registers.writeControl(port, Registers.CONTROL, 0);
        }
        if (hookup.carries(ControlBit.REVERSE) && !hookup.outputAssumed()) {
            return Steps.plain(port.exchange());
        }
        // An earlier master may have left a bit that this assembly lacks.
        return port.exchange()
                .thenCompose(delivered -> Steps.attempt(Registers.read(port, Registers.CONTROL)))
                .thenCompose(word -> word.map(bits -> (bits & RUN_BITS) == 0).orElse(hookup.outputAssumed())
                        ? Steps.done()
                        : Registers.writeControl(port, Registers.CONTROL, 0));
    }

    /** Where no image overwrites them, an earlier connection's run bits are still in the starter. */
    CompletableFuture<Void> clearLeftovers() {
        boolean left = !hookup.carries(ControlBit.FORWARD)
                && (status.is(ControlBit.FORWARD.point()) || status.is(ControlBit.REVERSE.point()));
        if (!left
                || status.hindrance().isEmpty()
                || port.forbids(Port.Purpose.OUTPUT).isPresent()) {
            return Steps.done();
        }
        return Registers.writeControl(port, Registers.CONTROL, 0).thenRun(() -> status.take(Registers.CONTROL, 0));
    }

    /** Clears the run bits, and only then takes a bit through 0, 1 and 0. */
    CompletableFuture<Void> pulse(ControlBit bit, int mine) {
        requireTurn(mine);
        return clear().thenCompose(cleared ->
                port.hasIo() && hookup.carries(bit) ? pulseInImage(bit, mine) : pulseByWrites(bit, mine));
    }

    private CompletableFuture<Void> pulseInImage(ControlBit bit, int mine) {
        requireTurn(mine);
        bits.add(bit);
        return port.exchange()
                .thenCompose(delivered -> port.after(PULSE))
                .whenComplete((held, failure) -> {
                    if (mine == turn) {
                        bits.remove(bit);
                    }
                })
                .thenCompose(held -> port.exchange())
                .thenRun(() -> requireTurn(mine));
    }

    private CompletableFuture<Void> pulseByWrites(ControlBit bit, int mine) {
        return Registers.writeControl(port, bit.register(), 0).thenCompose(low -> {
            requireTurn(mine);
            CompletableFuture<Void> high = Registers.writeControl(port, bit.register(), bit.mask());
            // The bit goes down again even if the reply to its rise was lost.
            return Steps.attempt(high)
                    .thenCompose(raised -> port.after(PULSE))
                    .thenCompose(held -> Registers.writeControl(port, bit.register(), 0))
                    .thenCompose(lowered -> high);
        });
    }

    /** Shows on the twin what we command. */
    void report() {
        if (port.isMaster()) {
            port.report(commanded(bits::contains));
        }
    }

    Map<String, Reading> commanded(Predicate<ControlBit> isSet) {
        Map<String, Reading> readings = new HashMap<>();
        for (ControlBit bit : ControlBit.HELD) {
            // Without the reverse bit, we command no reverse.
            if (hookup.carries(bit) || (bit == ControlBit.REVERSE && hookup.carries(ControlBit.FORWARD))) {
                readings.put(bit.point(), Reading.good(hookup.carries(bit) && isSet.test(bit)));
            }
        }
        return readings;
    }
}
