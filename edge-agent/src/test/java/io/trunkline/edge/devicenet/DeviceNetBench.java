package io.trunkline.edge.devicenet;

import io.trunkline.edge.BusBench;
import io.trunkline.edge.bus.Session;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.simulator.devicenet.SimulatedCanBus;
import io.trunkline.simulator.devicenet.SimulatedDevice;
import io.trunkline.simulator.devicenet.SimulatedPlc;
import io.trunkline.simulator.devicenet.SlaveStack;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The agent's own DeviceNet code against simulated devices, on the simulated bus's clock. */
final class DeviceNetBench extends BusBench {
    final SimulatedCanBus bus = new SimulatedCanBus(500_000);

    /** What the agent has sent, and nobody else. */
    final List<CanFrame> sent = new ArrayList<>();

    SimulatedCanBus.Link link;
    DeviceNetSession session;

    /** Plugs in a device that is already online. */
    <T extends SimulatedDevice> T plug(int mac, T device) {
        bus.attach(SlaveStack.online(mac, device));
        return device;
    }

    /** A PLC at MAC ID 0 that polls these slaves, and has had the time to connect. */
    SimulatedPlc plcOwning(int... macs) {
        SimulatedPlc plc = SimulatedPlc.online(0, Duration.ofMillis(50));
        IntStream.of(macs).forEach(plc::own);
        bus.attach(plc);
        bus.run(Duration.ofSeconds(4));
        return plc;
    }

    /** Starts the agent. Both are flow YAML, like {@code role: master, writes: all} and {@code {id: a, type: remio, address: 5}}. */
    DeviceNetBench start(String busKeys, String devices) {
        String scan = busKeys.contains("scan:") ? "" : "scan: 100ms, ";
        describe("protocol: devicenet, link: 'socketcan:x', baud: 500000, " + scan + busKeys, devices);
        return restart();
    }

    /** Starts a new agent without a word from the old one, as after a kill. */
    DeviceNetBench restart() {
        if (session != null) {
            session.close();
        }
        startReporting();
        link = bus.link();
        session = new DeviceNetSession(described, reporter, bus, ledger, new RecordingLink());
        return this;
    }

    DeviceNetBench online(String device) {
        untilOnline(device);
        return this;
    }

    @Override
    protected Session session() {
        return session;
    }

    @Override
    protected NanoClock clock() {
        return bus;
    }

    private final class RecordingLink implements CanLink {
        private final CanLink adapter = link;

        @Override
        public Optional<CanFrame> read(long timeoutNanos) throws IOException {
            return adapter.read(timeoutNanos);
        }

        @Override
        public void write(CanFrame frame) throws IOException {
            sent.add(frame);
            adapter.write(frame);
        }

        @Override
        public long takeErrors() {
            return adapter.takeErrors();
        }

        @Override
        public void close() {
            adapter.close();
        }
    }
}
