package io.trunkline.devices.devicenet.tesys;

import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Port;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** What the starter does by itself when its master goes away: register 682. */
final class Fallback {
    static final int STOP = 2;
    static final int FORCE_FORWARD = 4;

    private static final int FORCE_REVERSE = 5;
    private static final int UNKNOWN = -1;
    private static final Duration AGAIN_AFTER = Duration.ofSeconds(10);

    private final Port port;
    private final boolean accepted;
    private int mode = UNKNOWN;
    private long readAt;

    Fallback(Port port, Options options) {
        this.port = port;
        this.accepted = options.acceptsFallbackStart();
    }

    /** It never fails: what cannot be read is taken for the worst. */
    CompletableFuture<Void> read() {
        return Steps.attempt(Registers.read(port, Registers.FALLBACK)).thenAccept(value -> take(value.orElse(UNKNOWN)));
    }

    CompletableFuture<Void> readIfDue() {
        return port.nanos() - readAt >= AGAIN_AFTER.toNanos() ? read() : Steps.done();
    }

    void take(int value) {
        mode = value;
        readAt = port.nanos();
        Optional<String> remark = port.isMaster() ? objection() : Optional.empty();
        port.remark("fallback", remark.or(this::danger));
    }

    boolean stopsTheMotor() {
        return mode == STOP;
    }

    /** Why we must neither open an I/O connection nor start the motor. */
    Optional<String> objection() {
        boolean mayStart = mode == UNKNOWN || mode >= FORCE_FORWARD;
        String consequence = port.hasIo()
                ? ", and Trunkline is already polling it: it is not run, and stopping Trunkline may start it;"
                : ", so Trunkline opens no I/O connection to it and does not run it;";
        return danger().filter(danger -> mayStart && !accepted)
                .map(danger -> danger + consequence + " set fallback to 2, or give accept_fallback_start: true");
    }

    private Optional<String> danger() {
        return switch (mode) {
            case STOP -> Optional.empty();
            case 0, 1, 3 ->
                Optional.of("its fallback (682 = " + mode + ") leaves the motor running when its master goes away");
            case FORCE_FORWARD, FORCE_REVERSE ->
                Optional.of("its fallback (682 = " + mode + ") starts the motor when its master goes away");
            case UNKNOWN -> Optional.of("its fallback (682) cannot be read, and may start the motor");
            default -> Optional.of("its fallback (682 = " + mode + ") is not in the manual, and may start the motor");
        };
    }
}
