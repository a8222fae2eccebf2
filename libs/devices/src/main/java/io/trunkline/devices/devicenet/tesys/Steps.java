package io.trunkline.devices.devicenet.tesys;

import static java.util.Objects.requireNonNull;

import io.trunkline.devices.Setback;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Small pieces of procedures that are chains of futures. */
final class Steps {
    private Steps() {}

    static CompletableFuture<Void> done() {
        return CompletableFuture.completedFuture(null);
    }

    /** The same step, without its value. */
    static CompletableFuture<Void> plain(CompletableFuture<?> step) {
        return step.thenRun(() -> {});
    }

    /** One after the other, up to the first that fails. */
    static CompletableFuture<Void> inTurn(List<Supplier<CompletableFuture<Void>>> steps) {
        CompletableFuture<Void> chain = done();
        for (Supplier<CompletableFuture<Void>> step : steps) {
            chain = chain.thenCompose(before -> step.get());
        }
        return chain;
    }

    /** Gives nothing in place of a failure. */
    static <T> CompletableFuture<Optional<T>> attempt(CompletableFuture<T> step) {
        return step.handle((value, failure) -> Optional.ofNullable(value));
    }

    /** For a step that deals with its own failure, and for which nobody waits. */
    static void leave(CompletableFuture<?> step) {
        requireNonNull(step);
    }

    static Setback refusal(String reason) {
        return new Setback(Setback.Kind.REFUSED, reason);
    }

    static Setback failure(String reason) {
        return new Setback(Setback.Kind.FAILED, reason);
    }

    /** Throws the reason as a refusal, if there is one. */
    static void refuseIf(Optional<String> reason) {
        if (reason.isPresent()) {
            throw refusal(reason.get());
        }
    }

    /** Turns what a procedure throws before its first wait into the failure of its future. */
    static <T> CompletableFuture<T> begin(Supplier<CompletableFuture<T>> procedure) {
        return done().thenCompose(start -> procedure.get());
    }
}
