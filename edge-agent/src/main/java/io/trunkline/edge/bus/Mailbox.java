package io.trunkline.edge.bus;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work that other threads hand to a bus's thread, which does it in order, between two slices of its session. */
final class Mailbox implements Executor {
    private static final Logger LOG = LoggerFactory.getLogger(Mailbox.class);

    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
    private final Thread owner;

    Mailbox(Thread owner) {
        this.owner = owner;
    }

    @Override
    public void execute(Runnable work) {
        waiting.add(work);
        LockSupport.unpark(owner);
    }

    boolean hasWork() {
        return !waiting.isEmpty();
    }

    void doWork() {
        for (Runnable work = waiting.poll(); work != null; work = waiting.poll()) {
            try {
                work.run();
            } catch (RuntimeException e) {
                LOG.error("Work for {} failed", owner.getName(), e);
            }
        }
    }
}
