package io.trunkline.edge.commands;

import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs steps that each take a while, one after the other. */
final class Steps {
    private Steps() {}

    /** It stops at the first that fails. */
    static <T> CompletableFuture<?> each(Collection<T> items, Function<T, CompletableFuture<?>> step) {
        CompletableFuture<?> chain = nothing();
        for (T item : items) {
            chain = chain.thenCompose(before -> step.apply(item));
        }
        return chain;
    }

    /** Makes a step that throws into one that fails. */
    static <T> CompletableFuture<T> attempt(Supplier<CompletableFuture<T>> step) {
        return nothing().thenCompose(before -> step.get());
    }

    static CompletableFuture<Boolean> nothing() {
        return CompletableFuture.completedFuture(true);
    }
}
