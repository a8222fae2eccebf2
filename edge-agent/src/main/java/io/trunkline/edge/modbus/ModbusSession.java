package io.trunkline.edge.modbus;

import io.trunkline.devices.Controls;
import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.edge.bus.BusReporter;
import io.trunkline.edge.bus.BusState;
import io.trunkline.edge.bus.Session;
import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Device;
import io.trunkline.edge.plant.Protocol;
import io.trunkline.events.Connection;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.LineDriver;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Transport;
import io.trunkline.fieldbus.modbus.rtu.RtuTransport;
import io.trunkline.fieldbus.modbus.scan.ModbusListener;
import io.trunkline.fieldbus.modbus.scan.ModbusMaster;
import io.trunkline.fieldbus.modbus.scan.ScanObserver;
import io.trunkline.fieldbus.modbus.scan.Slave;
import io.trunkline.fieldbus.modbus.tcp.TcpTransport;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Modbus at work on one connection. */
public final class ModbusSession implements Session {
    private static final Duration MUTE_CONNECTION = Duration.ofSeconds(30);
    private static final Duration LISTENER_PATIENCE = Duration.ofSeconds(60);

    private final Bus bus;
    private final BusReporter reporter;
    private final NanoClock clock;
    private final ByteLink link;
    private final LineDriver driver;
    private final Optional<Transport> transport;
    private final Map<String, Controls> controls = new HashMap<>();
    private long hopefulAt;

    public ModbusSession(Bus bus, BusReporter reporter, NanoClock clock) throws IOException {
        this.bus = bus;
        this.reporter = reporter;
        this.clock = clock;
        BusHealth health = reporter.health();
        ScanObserver observer = new ScanReport(reporter.devices());
        LineProtocol protocol;
        if (bus.role() == Bus.Role.LISTEN) {
            transport = Optional.empty();
            Duration patience =
                    Collections.max(List.of(LISTENER_PATIENCE, bus.scan().multipliedBy(4)));
            protocol = new ModbusListener(bus.line(), slavesOf(bus), patience, observer, health);
        } else {
            transport = Optional.of(
                    bus.protocol() == Protocol.MODBUS_TCP
                            ? new TcpTransport(health)
                            : new RtuTransport(bus.line(), bus.listenFirst(), health));
            ModbusMaster master = masterOf(bus, transport.get(), observer, health);
            reporter.devices().forEach(one -> controls.put(one.device().id(), new ModbusControls(master, one)));
            protocol = master;
        }
        link = bus.byteLink().open(bus.line());
        driver = new LineDriver(link, protocol, clock);
    }

    static ModbusMaster masterOf(Bus bus, Transport transport, ScanObserver observer, BusHealth health) {
        ModbusMaster.Settings settings =
                new ModbusMaster.Settings(bus.scan(), bus.retries(), (unit, write) -> mayWrite(bus, unit, write));
        return new ModbusMaster(transport, slavesOf(bus), settings, observer, health);
    }

    static ModbusDevice modelOf(Device device) {
        return (ModbusDevice) device.model();
    }

    private static List<Slave> slavesOf(Bus bus) {
        return bus.devices().stream()
                .map(device -> modelOf(device)
                        .asSlave(
                                device.address(),
                                bus.timeoutFor(modelOf(device).profile().line().replyTime())))
                .toList();
    }

    private static boolean mayWrite(Bus bus, int unit, Request write) {
        return switch (bus.writes()) {
            case NONE -> false;
            case PARAMETERS ->
                bus.devices().stream()
                        .anyMatch(device ->
                                device.address() == unit && modelOf(device).isParameter(write.span()));
            case ALL -> true;
        };
    }

    @Override
    public void run(long untilNanos, BooleanSupplier stop) throws IOException {
        Optional<LineWatch.State> before = transport.map(Transport::state);
        driver.run(
                untilNanos,
                () -> stop.getAsBoolean() || !transport.map(Transport::state).equals(before));
        transport.ifPresentOrElse(this::reportLine, () -> reporter.enter(BusState.LISTENING, Optional.empty()));
    }

    @Override
    public Optional<Controls> controlsOf(String device) {
        boolean online = reporter.devices().stream()
                .anyMatch(one -> one.device().id().equals(device) && one.connection() == Connection.ONLINE);
        return Optional.ofNullable(controls.get(device)).filter(found -> online);
    }

    /** A device server that lost power never closes the connection, so one that stays mute is made anew. */
    @Override
    public boolean wantsANewLink() {
        boolean expectsBytes = transport.map(Transport::state).orElse(LineWatch.State.CLEAR) == LineWatch.State.CLEAR;
        if (!expectsBytes || reporter.devices().stream().anyMatch(device -> device.connection() == Connection.ONLINE)) {
            hopefulAt = clock.nanos();
        }
        long muteFor = clock.nanos() - Math.max(hopefulAt, driver.heardAt());
        return bus.link() instanceof LinkAddress.Tcp && muteFor > MUTE_CONNECTION.toNanos();
    }

    private void reportLine(Transport line) {
        String advice = ", so Trunkline stays silent; beside a PLC, use 'role: listen'";
        switch (line.state()) {
            case LISTENING -> reporter.enter(BusState.CHECKING, Optional.empty());
            case CLEAR -> reporter.enter(BusState.SCANNING, Optional.empty());
            case OTHER_MASTER ->
                reporter.enter(
                        BusState.OTHER_MASTER, Optional.of("another master is active on " + bus.link() + advice));
            case OTHER_TRAFFIC ->
                reporter.enter(
                        BusState.OTHER_MASTER,
                        Optional.of(bus.link() + " carries traffic that has no requests at " + bus.line()
                                + ", perhaps from another master at another rate" + advice));
        }
    }

    @Override
    public void close() {
        link.close();
    }
}
