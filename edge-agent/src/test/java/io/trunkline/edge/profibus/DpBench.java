package io.trunkline.edge.profibus;

import io.trunkline.edge.BusBench;
import io.trunkline.edge.bus.Session;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.simulator.profibus.DpLine;
import io.trunkline.simulator.profibus.DpPlc;
import io.trunkline.simulator.profibus.DpSlave;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The agent's own PROFIBUS code against simulated slaves, on a paced line with a simulated clock. */
final class DpBench extends BusBench implements ByteLink, NanoClock {
    static final int BAUD = 187_500;

    DpLine line;
    DpSession session;

    private final Deque<Byte> arrived = new ArrayDeque<>();
    private long now;

    DpBench(DpSlave... slaves) {
        line = new DpLine(List.of(slaves), BAUD, true);
    }

    /** A line on which a PLC has had the time to start its slaves. */
    DpBench(DpPlc plc) {
        line = new DpLine(plc);
        idle(Duration.ofSeconds(3));
    }

    /** Starts the agent. Both are flow YAML, like {@code role: master} and {@code {id: a, type: remio, address: 5}}. */
    DpBench start(String busKeys, String devices) {
        String scan = busKeys.contains("scan:") ? "" : "scan: 100ms, ";
        describe("protocol: profibus-dp, link: 'serial:x', baud: " + BAUD + ", " + scan + busKeys, devices);
        return restart();
    }

    /** Starts a new agent without a word from the old one, as after a kill. */
    DpBench restart() {
        startReporting();
        session = new DpSession(described, reporter, this, ledger, this);
        return this;
    }

    /** Lets time pass with no agent on the line. */
    void idle(Duration time) {
        long end = now + time.toNanos();
        while (now < end) {
            now = Math.min(end, Math.max(now + 1, line.poll(now, bytes -> {})));
        }
        line.poll(now, bytes -> {});
    }

    void noise(byte[] bytes) {
        for (byte octet : bytes) {
            arrived.add(octet);
        }
    }

    @Override
    public int read(byte[] buffer, long timeoutNanos) {
        long end = now + Math.min(timeoutNanos, PATIENCE.toNanos());
        long next = line.poll(now, this::noise);
        while (arrived.isEmpty() && now < end) {
            now = Math.min(end, Math.max(now + 1, next));
            next = line.poll(now, this::noise);
        }
        int count = Math.min(buffer.length, arrived.size());
        for (int i = 0; i < count; i++) {
            buffer[i] = arrived.remove();
        }
        return count;
    }

    @Override
    public void write(byte[] bytes) {
        line.onBytes(bytes, bytes.length, now);
    }

    @Override
    public void close() {
        arrived.clear();
    }

    @Override
    public long nanos() {
        return now;
    }

    @Override
    protected Session session() {
        return session;
    }

    @Override
    protected NanoClock clock() {
        return this;
    }
}
