package io.trunkline.edge.spool;

/** Waits that an interrupt must not cut short, since what follows them closes what the thread uses. */
public final class Threads {
    private Threads() {}

    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
