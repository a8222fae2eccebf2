package io.trunkline.edge.spool;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** One thread that waits for the disk on behalf of those who must not. It exists only while it has work. */
public final class Worker implements Executor, AutoCloseable {
    private final ThreadPoolExecutor pool;

    public Worker(String name) {
        pool = new ThreadPoolExecutor(
                0,
                1,
                5,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                work -> new Thread(work, name),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** Work is done in order. What comes after {@link #close} is not done. */
    @Override
    public void execute(Runnable work) {
        pool.execute(work);
    }

    /** Finishes what has been handed in. */
    @Override
    public void close() {
        pool.shutdown();
        boolean interrupted = false;
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
