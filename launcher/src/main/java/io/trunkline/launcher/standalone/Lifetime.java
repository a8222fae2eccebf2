package io.trunkline.launcher.standalone;

import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a long-running command has started. It is stopped in reverse order, on a signal or after a failed start. */
public final class Lifetime {
    private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);

    /** Starts things, and has the lifetime keep each. */
    public interface Start {
        void run(Lifetime lifetime) throws Exception;
    }

    private final Deque<AutoCloseable> kept = new ConcurrentLinkedDeque<>();
    private final CountDownLatch signalled = new CountDownLatch(1);

    private Lifetime() {}

    /** Ends only by throwing what made the start fail. After a signal, the JVM ends with status 0. */
    public static int runUntilStopped(Start start) throws Exception {
        return runToItsEnd(lifetime -> {
            start.run(lifetime);
            lifetime.signalled.await();
        });
    }

    /** For work that ends by itself, or soon after {@link #isSignalled}. Then, too, the JVM ends with status 0. */
    public static int runToItsEnd(Start work) throws Exception {
        Lifetime lifetime = new Lifetime();
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            lifetime.signalled.countDown();
            if (stopped.join()) {
                Runtime.getRuntime().halt(0);
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            work.run(lifetime);
        } catch (CancellationException signalDuringTheStart) {
            LOG.debug("The start was cut short");
        } finally {
            lifetime.stopAll();
            stopped.complete(lifetime.isSignalled());
        }
        return 0;
    }

    public <T extends AutoCloseable> T keep(T started) {
        kept.push(started);
        return started;
    }

    public boolean isSignalled() {
        return signalled.getCount() == 0;
    }

    /** Ends the start here if a signal has come. */
    void checkpoint() {
        if (isSignalled()) {
            throw new CancellationException();
        }
    }

    /** Says whether the condition came to hold in time. */
    boolean await(BooleanSupplier condition, Duration patience) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            checkpoint();
            if (System.nanoTime() - start > patience.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(Duration.ofMillis(25).toNanos());
        }
        return true;
    }

    private void stopAll() {
        for (AutoCloseable started : kept) {
            try {
                started.close();
            } catch (Exception e) {
                LOG.warn("Something did not stop cleanly", e);
            }
        }
    }
}
