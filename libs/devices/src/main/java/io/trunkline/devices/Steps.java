package io.trunkline.devices;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/** The pieces of a procedure that is a chain of futures, none of which a bus's thread may wait for. */
public final class Steps {
    private Steps() {}

    public static CompletableFuture<Void> done() {
        return CompletableFuture.completedFuture(null);
    }

    /** Turns what a procedure throws before its first wait into the failure of its future. */
    public static <T> CompletableFuture<T> begin(Supplier<CompletableFuture<T>> procedure) {
        return done().thenCompose(start -> procedure.get());
    }

    /** Takes the items one after another, and stops at the first failure. */
    public static <T> CompletableFuture<Void> inTurn(Collection<T> items, Function<T, CompletableFuture<?>> step) {
        CompletableFuture<?> chain = done();
        for (T item : items) {
            chain = chain.thenCompose(before -> step.apply(item));
        }
        return plain(chain);
    }

    /** The same step, without its value. */
    public static CompletableFuture<Void> plain(CompletableFuture<?> step) {
        return step.thenRun(() -> {});
    }

    /** Gives nothing in place of a failure. */
    public static <T> CompletableFuture<Optional<T>> attempt(CompletableFuture<T> step) {
        return step.handle((value, failure) -> Optional.ofNullable(value));
    }

    /** For a step that deals with its own failure, and for which nobody waits. */
    public static void leave(CompletableFuture<?> step) {
        requireNonNull(step);
    }
}
