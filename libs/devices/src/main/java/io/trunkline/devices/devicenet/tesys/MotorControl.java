package io.trunkline.devices.devicenet.tesys;

import static java.util.Objects.requireNonNull;

import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The procedures that start, stop and reset the motor. Each throws its refusal, or fails with it. */
final class MotorControl {
    private static final Duration WATCH = Duration.ofMillis(200);
    private static final int LOOKS_FOR_AN_EFFECT = 5;
    private static final int FOLLOWS_REGISTER_700 = 2;

    private final Port port;
    private final Starter starter;
    private final Status status;
    private final Outputs outputs;
    private CompletableFuture<Void> stopping = Steps.done();
    private Optional<ControlBit> lastDriven = Optional.empty();
    private boolean watching;

    MotorControl(Starter starter) {
        this.port = starter.port();
        this.starter = starter;
        this.status = starter.status();
        this.outputs = starter.outputs();
    }

    CompletableFuture<Void> run(ControlBit direction) {
        int turn = begin();
        return energise(direction, turn);
    }

    /** Sets a bit of register 700, which acts only on an output that is assigned to it. */
    CompletableFuture<Void> setOutput(ControlBit bit, boolean on) {
        int turn = begin();
        requireInImage(bit);
        if (!on) {
            return outputs.hold(bit, false, turn);
        }
        int register = bit == ControlBit.LO1 ? Registers.LO1_ASSIGNMENT : Registers.OA_ASSIGNMENT;
        return orRefuse(Registers.read(port, register), "the assignment of " + bit)
                .thenCompose(word -> {
                    int assignment = (bit == ControlBit.OA3 ? word >> Byte.SIZE : word) & 0xFF;
                    if (assignment != FOLLOWS_REGISTER_700) {
                        throw Setback.refusal(
                                bit + " has assignment " + assignment + ", and obeys this command only with 2");
                    }
                    return energise(bit, turn);
                });
    }

    private CompletableFuture<Void> energise(ControlBit bit, int turn) {
        return starter.fallback()
                .read()
                .thenCompose(read -> {
                    Setback.refuseIf(starter.fallback().objection());
                    requireInImage(bit);
                    return orRefuse(starter.monitor().lookClosely(), "its status");
                })
                .thenCompose(looked -> {
                    outputs.requireTurn(turn);
                    Setback.refuseIf(status.hindrance());
                    if (status.hasUnexplainedWarning()) {
                        throw Setback.refusal("it has a warning that may be a communication loss; send ack_comm_loss");
                    }
                    if (bit.drivesMotor()) {
                        refuseReversal(bit);
                        lastDriven = Optional.of(bit);
                    }
                    CompletableFuture<Void> delivered = outputs.hold(bit, true, turn);
                    watch();
                    return delivered;
                });
    }

    private void refuseReversal(ControlBit bit) {
        if (outputs.driving().filter(other -> other != bit).isPresent()) {
            throw Setback.refusal("it is commanded to run the other way; send stop first");
        }
        if (status.isMoving() && !lastDriven.equals(Optional.of(bit))) {
            throw Setback.refusal("the motor is still running, perhaps the other way; wait until it has stopped");
        }
    }

    /** A bit that holds a contactor goes only in the image, which has a watchdog and starts from zero. */
    private void requireInImage(ControlBit bit) {
        Hookup hookup = starter.hookup();
        if (!port.hasIo()) {
            throw Setback.refusal("it has no I/O connection; try again when it has");
        }
        if (hookup.output().isEmpty()) {
            throw Setback.refusal("it does not tell which output assembly is selected; give output_assembly");
        }
        if (!hookup.carries(bit)) {
            throw Setback.refusal(
                    "output assembly " + hookup.output().get() + " has no bit for this; give output_assembly: "
                            + (bit.register() == Registers.CONTROL ? "5 or 100" : "100"));
        }
    }

    /** Reads the status often while a bit is held, where the inputs would not show the motor being stopped. */
    private void watch() {
        boolean shown = starter.hookup()
                .input()
                .filter(input -> input.showsRunning(starter.variant()))
                .isPresent();
        if (shown || watching || !outputs.isHoldingAny()) {
            return;
        }
        watching = true;
        Steps.leave(port.after(WATCH)
                .thenCompose(paused -> Steps.attempt(starter.monitor().look()))
                .thenRun(() -> {
                    watching = false;
                    watch();
                }));
    }

    CompletableFuture<Void> stop() {
        Setback.refuseIf(port.forbids(Port.Purpose.OUTPUT));
        if (stopping.isDone()) {
            starter.abandon();
            int turn = outputs.turn();
            stopping = outputs.clear().thenCompose(cleared -> seeThatStopActs(turn));
        }
        return stopping;
    }

    private CompletableFuture<Void> seeThatStopActs(int turn) {
        if (status.is(Points.LOCAL_CONTROL) && status.isMoving()) {
            throw Setback.failure("the run bits are clear, but the motor runs under local control; stop it there");
        }
        // A fallback that holds or forces the outputs ignores the run bits until it is acknowledged.
        if (starter.fallback().stopsTheMotor() || (port.hasIo() && isKnownToHaveNoWarning())) {
            return Steps.done();
        }
        return starter.monitor()
                .look()
                .thenCompose(looked -> status.is(Points.COMM_LOSS) ? acknowledge(turn) : Steps.done());
    }

    private boolean isKnownToHaveNoWarning() {
        return starter.hookup().input().filter(InputAssembly::showsHindrances).isPresent()
                && !status.is(Points.WARNING);
    }

    CompletableFuture<Void> acknowledge() {
        return acknowledge(begin());
    }

    private CompletableFuture<Void> acknowledge(int turn) {
        return outputs.pulse(ControlBit.ACKNOWLEDGE, turn)
                .thenCompose(pulsed -> awaitEffect(
                        () -> !status.is(Points.COMM_LOSS),
                        () -> "it still reports the communication loss",
                        LOOKS_FOR_AN_EFFECT));
    }

    /** With {@code toFactorySettings}, it resets only those faults which the plain reset must refuse. */
    CompletableFuture<Void> resetFault(boolean toFactorySettings) {
        int turn = begin();
        return orRefuse(faultCode(), "its fault code, which tells whether a reset restores factory settings,")
                .thenCompose(code -> {
                    if (Codes.resetRestoresFactorySettings(code) && !toFactorySettings) {
                        throw Setback.refusal(
                                "a reset of fault %d (%s) restores factory settings; use reset_memory_fault"
                                        .formatted(code, Codes.fault(code)));
                    }
                    if (toFactorySettings && !Codes.resetRestoresFactorySettings(code)) {
                        throw Setback.refusal("it has neither fault 102 nor 104; use reset_fault");
                    }
                    return outputs.pulse(ControlBit.RESET, turn);
                })
                .thenCompose(pulsed -> awaitEffect(
                        () -> !status.isFaulted(),
                        () -> "it still has " + status.describeFault() + "; the bus can reset an overload only"
                                + " after cooling, and with thermal_reset_mode 2 (remote). Otherwise reset it on site",
                        LOOKS_FOR_AN_EFFECT));
    }

    private CompletableFuture<Integer> faultCode() {
        return Registers.read(port, Registers.FAULT_CODE)
                .exceptionallyCompose(failure -> starter.pkw().obstacle().isPresent()
                        ? CompletableFuture.failedFuture(failure)
                        : starter.pkw()
                                .read(Registers.FAULT_CODE, 1)
                                .thenApply(values -> requireNonNull(values.get(Registers.FAULT_CODE))));
    }

    CompletableFuture<Void> test(ControlBit test) {
        return outputs.pulse(test, begin());
    }

    CompletableFuture<Void> resetModule() {
        int turn = begin();
        return outputs.clear().thenCompose(cleared -> {
            outputs.requireTurn(turn);
            Explicit reset = new Explicit(Explicit.RESET, 1, 1, Bytes.EMPTY);
            return Steps.plain(port.dataOf(Port.Purpose.ACTION, reset, Port.USUAL));
        });
    }

    private int begin() {
        Setback.refuseIf(port.forbids(Port.Purpose.OUTPUT));
        if (!stopping.isDone()) {
            throw Setback.refusal("a stop is under way; try again");
        }
        return outputs.turn();
    }

    private CompletableFuture<Void> awaitEffect(BooleanSupplier effect, Supplier<String> otherwise, int looks) {
        return Steps.attempt(starter.monitor().look()).thenCompose(looked -> {
            if (effect.getAsBoolean()) {
                return Steps.done();
            }
            if (looks == 1) {
                throw Setback.failure(otherwise.get());
            }
            return port.after(WATCH).thenCompose(paused -> awaitEffect(effect, otherwise, looks - 1));
        });
    }

    private static <T> CompletableFuture<T> orRefuse(CompletableFuture<T> read, String what) {
        return read.exceptionallyCompose(failure ->
                Setback.refuse(what + " cannot be read: " + Setback.of(failure).reason()));
    }
}
