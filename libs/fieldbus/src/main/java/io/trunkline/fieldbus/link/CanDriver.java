package io.trunkline.fieldbus.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Carries frames between a link and a protocol, on the caller's thread. */
public final class CanDriver {
    /** So that a flooded bus cannot keep the protocol from its deadlines. */
    private static final int MOST_IN_A_ROW = 256;

    private final CanLink link;
    private final CanProtocol protocol;
    private final NanoClock clock;
    private final List<CanFrame> outgoing = new ArrayList<>();

    public CanDriver(CanLink link, CanProtocol protocol, NanoClock clock) {
        this.link = link;
        this.protocol = protocol;
        this.clock = clock;
    }

    /** Runs the protocol until {@code done} holds or the clock reaches {@code untilNanos}. */
    public void run(long untilNanos, BooleanSupplier done) throws IOException {
        while (true) {
            long now = clock.nanos();
            long deadline = protocol.poll(now, outgoing::add);
            if (!outgoing.isEmpty()) {
                List<CanFrame> frames = List.copyOf(outgoing);
                outgoing.clear();
                link.write(frames);
            }
            if (done.getAsBoolean() || now >= untilNanos) {
                return;
            }
            // All that has come is heard before the protocol is told the time, so that no reply in time counts as late.
            long wait = Math.max(0, Math.min(deadline, untilNanos) - clock.nanos());
            for (int i = 0; i < MOST_IN_A_ROW; i++) {
                Optional<CanFrame> frame = link.read(i == 0 ? wait : 0);
                if (frame.isEmpty()) {
                    break;
                }
                protocol.onFrame(frame.get(), clock.nanos());
            }
        }
    }
}
