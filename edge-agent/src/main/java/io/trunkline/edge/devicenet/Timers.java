package io.trunkline.edge.devicenet;

import io.trunkline.devices.Setback;
import io.trunkline.fieldbus.link.LineProtocol;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;

/** Futures that complete at a time, on the bus's thread. */
final class Timers {
    private record Timer(long at, CompletableFuture<Boolean> future) {}

    private final PriorityQueue<Timer> timers = new PriorityQueue<>(Comparator.comparingLong(Timer::at));

    CompletableFuture<Boolean> at(long nanos) {
        Timer timer = new Timer(nanos, new CompletableFuture<>());
        timers.add(timer);
        return timer.future();
    }

    void fire(long now) {
        while (next() <= now) {
            timers.remove().future().complete(true);
        }
    }

    long next() {
        return timers.isEmpty() ? LineProtocol.NEVER : timers.element().at();
    }

    void failAll(Setback why) {
        while (!timers.isEmpty()) {
            timers.remove().future().completeExceptionally(why);
        }
    }
}
