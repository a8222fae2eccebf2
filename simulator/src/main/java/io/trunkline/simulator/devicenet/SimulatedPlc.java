package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanProtocol;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.devicenet.SimulatedDevice.Channel;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A small master, for a client or a listener to work beside. It allocates its slaves, exchanges their I/O, gets them
 * back when they were lost, and provides UCMM for those that are group 2 only.
 */
public final class SimulatedPlc implements CanProtocol {
    private static final long SERIAL = 0x504C43;

    private final int mac;
    private final Duration scan;
    private final Transceiver toSlaves = new Transceiver(() -> Fault.NONE);
    private final Transceiver toClients = new Transceiver(() -> Fault.NONE);
    private final DuplicateCheck check;
    private final Map<Integer, OwnedSlave> slaves = new LinkedHashMap<>();
    private long nextScan;
    private boolean idle;

    /** A PLC that has just been switched on: it takes two seconds to check its MAC ID. */
    public SimulatedPlc(int mac, Duration scan) {
        if (mac < 0 || mac > Ids.LAST_MAC || scan.toMillis() < 1) {
            throw new IllegalArgumentException("A PLC needs a MAC ID from 0 to 63, and a scan of 1 ms at least");
        }
        this.mac = mac;
        this.scan = scan;
        this.check = new DuplicateCheck(toSlaves, mac, 0, SERIAL);
    }

    /** A PLC that has passed its check already. */
    public static SimulatedPlc online(int mac, Duration scan) {
        SimulatedPlc plc = new SimulatedPlc(mac, scan);
        plc.check.skip();
        return plc;
    }

    /** Adds a polled slave to its scan list. */
    public SimulatedPlc own(int slave) {
        return own(slave, Channel.POLL);
    }

    public synchronized SimulatedPlc own(int slave, Channel channel) {
        slaves.put(slave, new OwnedSlave(toSlaves, toClients, mac, slave, channel, scan));
        return this;
    }

    /** Outputs start as zeros. They are cut, or filled with zeros, to the size that the slave consumes. */
    public synchronized void setOutputs(int slave, Bytes image) {
        slave(slave).setOutputs(image);
    }

    /** In idle, as in a PLC's program mode, its polls are empty. */
    public synchronized void setIdle(boolean idle) {
        this.idle = idle;
    }

    /** The slave's latest inputs, while it is connected. */
    public synchronized Optional<Bytes> inputs(int slave) {
        return slave(slave).inputs();
    }

    /** What clients of its UCMM proxy did against the protocol. */
    public synchronized List<String> violations() {
        return toClients.violations();
    }

    private OwnedSlave slave(int slave) {
        OwnedSlave found = slaves.get(slave);
        if (found == null) {
            throw new IllegalArgumentException("The PLC does not own node " + slave + "; it owns " + slaves.keySet());
        }
        return found;
    }

    @Override
    public synchronized void onFrame(CanFrame frame, long nowNanos) {
        toSlaves.setTime(nowNanos);
        toClients.setTime(nowNanos);
        if (frame.id() == Ids.duplicateCheck(mac)) {
            check.onFrame(frame.data());
        } else if (check.online()) {
            slaves.values().forEach(slave -> slave.onFrame(frame));
        }
    }

    @Override
    public synchronized long poll(long nowNanos, Consumer<CanFrame> bus) {
        toSlaves.setTime(nowNanos);
        toClients.setTime(nowNanos);
        long next = check.poll();
        if (check.online()) {
            if (nowNanos >= nextScan) {
                nextScan = nowNanos + scan.toNanos();
                scan();
            }
            next = nextScan;
            for (OwnedSlave slave : slaves.values()) {
                next = Math.min(next, slave.poll());
            }
        }
        return Math.min(next, Math.min(toSlaves.flush(bus), toClients.flush(bus)));
    }

    private void scan() {
        if (slaves.values().stream().anyMatch(OwnedSlave::awaitsStrobes)) {
            toSlaves.send(Ids.strobe(mac), Bytes.zeros(CanFrame.MOST_BYTES));
        }
        slaves.values().forEach(slave -> slave.scan(idle));
    }
}
