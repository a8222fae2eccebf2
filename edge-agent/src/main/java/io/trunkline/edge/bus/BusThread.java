package io.trunkline.edge.bus;

import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.spool.Threads;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Backoff;
import io.trunkline.fieldbus.link.NanoClock;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread of a bus. Whatever happens to its link, it tries again, with back-off, until it is stopped. */
public final class BusThread {
    private static final Logger LOG = LoggerFactory.getLogger(BusThread.class);

    /** A link that fails sooner than this after opening has not recovered. */
    private static final long STEADY_NANOS = Duration.ofSeconds(10).toNanos();

    /** Opens a bus's link, and puts its protocol on it. */
    public interface Opener {
        Session open(BusReporter reporter) throws IOException;
    }

    private final Bus bus;
    private final NanoClock clock;
    private final Opener opener;
    private final BusReporter reporter;
    private final Thread thread;
    private final Backoff backoff = new Backoff(Duration.ofMillis(500), Duration.ofSeconds(4));
    private volatile boolean stopping;

    public BusThread(Bus bus, Run run, FactSink sink, Opener opener) {
        this.bus = bus;
        this.opener = opener;
        clock = run.clock();
        reporter = new BusReporter(bus, run, sink);
        thread = new Thread(this::work, "bus-" + bus.id());
    }

    public void start() {
        thread.start();
    }

    public void askToStop() {
        stopping = true;
        LockSupport.unpark(thread);
    }

    public void awaitStop() {
        Threads.join(thread);
    }

    private void work() {
        while (!stopping) {
            try {
                useLink();
            } catch (IOException e) {
                backOff(String.valueOf(e.getMessage()));
            } catch (RuntimeException | LinkageError e) {
                LOG.error("Bus {} failed, and starts again", bus.id(), e);
                backOff("the driver failed: " + e);
            }
        }
        reporter.stopped();
    }

    private void backOff(String reason) {
        reporter.linkDown(reason);
        long until = clock.nanos() + backoff.nextNanos();
        while (!stopping && clock.nanos() < until) {
            LockSupport.parkNanos(Math.min(until, reporter.beat()) - clock.nanos());
        }
    }

    private void useLink() throws IOException {
        reporter.beat();
        Session session = opener.open(reporter);
        long openedAt = clock.nanos();
        try (session) {
            while (!stopping && !session.wantsANewLink()) {
                session.run(reporter.beat(), () -> stopping);
            }
        } catch (IOException e) {
            reporter.health().add(Count.LINK_LOSSES, 1);
            if (clock.nanos() - openedAt > STEADY_NANOS) {
                backoff.reset();
            }
            throw e;
        }
    }
}
