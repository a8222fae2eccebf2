package io.trunkline.fieldbus.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Carries bytes between a link and a protocol, on the caller's thread. */
public final class LineDriver {
    private final ByteLink link;
    private final LineProtocol protocol;
    private final NanoClock clock;
    private final byte[] buffer = new byte[1024];
    private final List<byte[]> outgoing = new ArrayList<>();
    private final Consumer<byte[]> line = outgoing::add;
    private long heardAt;

    public LineDriver(ByteLink link, LineProtocol protocol, NanoClock clock) {
        this.link = link;
        this.protocol = protocol;
        this.clock = clock;
        heardAt = clock.nanos();
    }

    /** Runs the protocol until {@code done} holds or the clock reaches {@code untilNanos}. */
    public void run(long untilNanos, BooleanSupplier done) throws IOException {
        long now = clock.nanos();
        while (true) {
            long deadline = send(now);
            if (done.getAsBoolean() || now >= untilNanos) {
                return;
            }
            // The time is taken before the last look at the link. So a protocol is never told that a deadline has
            // passed while bytes that came in time lie unread, however long this thread was held up.
            long before = clock.nanos();
            int count = link.read(buffer, Math.max(0, Math.min(deadline, untilNanos) - before));
            now = clock.nanos();
            if (count == 0 && now >= deadline) {
                count = link.read(buffer, 0);
            }
            if (count > 0) {
                now = clock.nanos();
                heardAt = now;
                protocol.onBytes(buffer, count, now);
            }
        }
    }

    /** When the last byte came, or the link was opened. */
    public long heardAt() {
        return heardAt;
    }

    private long send(long now) throws IOException {
        try {
            long deadline = protocol.poll(now, line);
            for (byte[] bytes : outgoing) {
                link.write(bytes);
            }
            return deadline;
        } catch (OutOfStepException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            outgoing.clear();
        }
    }
}
