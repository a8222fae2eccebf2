package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.simulator.Fault;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What the parts of one node share: the time, the frames that wait to go, and the other side's offences. */
final class Transceiver {
    static final long NEVER = Long.MAX_VALUE;
    static final long MILLISECOND = 1_000_000;
    static final long SECOND = 1_000 * MILLISECOND;

    private static final long LATENESS = 1_500 * MILLISECOND;
    private static final int MOST_VIOLATIONS = 100;

    private record Held(long due, CanFrame frame) {}

    private final Supplier<Fault> fault;
    private final Queue<CanFrame> ready = new ArrayDeque<>();
    private final Queue<Held> late = new ArrayDeque<>();
    private final List<String> violations = new ArrayList<>();
    private long now;

    Transceiver(Supplier<Fault> fault) {
        this.fault = fault;
    }

    long now() {
        return now;
    }

    void setTime(long nanos) {
        now = nanos;
    }

    Fault fault() {
        return fault.get();
    }

    void send(int id, Bytes data) {
        if (fault() == Fault.LATE) {
            late.add(new Held(now + LATENESS, new CanFrame(id, data)));
        } else if (fault() != Fault.SILENT) {
            ready.add(new CanFrame(id, data));
        }
    }

    /** Hands over what is due, and returns when more will be. */
    long flush(Consumer<CanFrame> bus) {
        while (!late.isEmpty() && late.element().due() <= now) {
            bus.accept(late.remove().frame());
        }
        while (!ready.isEmpty()) {
            bus.accept(ready.remove());
        }
        return late.isEmpty() ? NEVER : late.element().due();
    }

    void dropLateFrames() {
        late.clear();
    }

    void violation(String what) {
        if (violations.size() < MOST_VIOLATIONS) {
            violations.add("at " + now / MILLISECOND + " ms: " + what);
        }
    }

    List<String> violations() {
        return List.copyOf(violations);
    }
}
