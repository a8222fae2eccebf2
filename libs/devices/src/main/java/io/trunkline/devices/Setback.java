package io.trunkline.devices;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Why something that was asked of a device did not come about. It is the failure of a future, and has no stack. */
public final class Setback extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What became of the device. */
    public enum Kind {
        /** Trunkline would not ask it, so nothing has changed. */
        REFUSED,
        /** The device said no, or did not do it. */
        FAILED,
        /** A write went out, and its reply was lost. */
        UNKNOWN
    }

    private final Kind kind;

    public Setback(Kind kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
    }

    public static Setback refusal(String reason) {
        return new Setback(Kind.REFUSED, reason);
    }

    public static Setback failure(String reason) {
        return new Setback(Kind.FAILED, reason);
    }

    /** Throws the reason as a refusal, if there is one. */
    public static void refuseIf(Optional<String> reason) {
        if (reason.isPresent()) {
            throw refusal(reason.get());
        }
    }

    public static <T> CompletableFuture<T> refuse(String reason) {
        return CompletableFuture.failedFuture(refusal(reason));
    }

    /** The setback behind a future's failure. Any other failure is a fault of ours, whose effect is unknown. */
    public static Setback of(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException ? requireNonNullElse(failure.getCause(), failure) : failure;
        return cause instanceof Setback setback ? setback : new Setback(Kind.UNKNOWN, "the driver failed: " + cause);
    }

    public Kind kind() {
        return kind;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
