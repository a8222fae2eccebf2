package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.simulator.SimulatedLink;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A line at the far end of a link, on the real clock. Watchdogs, heaters and a PLC run on while nobody is connected. */
public final class LiveDpLine implements AutoCloseable {
    private static final long TICK_NANOS = Duration.ofMillis(20).toNanos();

    /** Wakes a line early and has it watch the clock, since a sleep overshoots by 100 bit times at 1.5 Mbit/s. */
    private record Punctual(DpLine line) implements LineProtocol {
        private static final long EARLY_NANOS = 100_000;

        @Override
        public void onBytes(byte[] bytes, int length, long nowNanos) {
            line.onBytes(bytes, length, nowNanos);
        }

        @Override
        public long poll(long nowNanos, Consumer<byte[]> out) {
            long next = line.poll(nowNanos, out);
            return next == NEVER ? NEVER : next - EARLY_NANOS;
        }
    }

    private final SimulatedLink link;
    private final Thread ticker;
    private volatile boolean closed;

    /** Each connection gets its own line from {@code lines}, all of them to the same slaves. */
    public LiveDpLine(LinkAddress wanted, LineSettings settings, Supplier<DpLine> lines) throws IOException {
        NanoClock clock = NanoClock.startingNow();
        link = new SimulatedLink(wanted, settings, () -> new Punctual(lines.get()), clock);
        DpLine unheard = lines.get();
        ticker = new Thread(
                () -> {
                    while (!closed) {
                        unheard.poll(clock.nanos(), bytes -> {});
                        LockSupport.parkNanos(TICK_NANOS);
                    }
                },
                "simulator-profibus");
        ticker.setDaemon(true);
        ticker.start();
    }

    /** Where a master finds the slaves, if that is a TCP port. */
    public LinkAddress address() {
        return link.address();
    }

    @Override
    public void close() {
        closed = true;
        link.close();
        try {
            ticker.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
