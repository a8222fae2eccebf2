package io.trunkline.edge.modbus;

import io.trunkline.devices.Controls;
import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.edge.bus.BusReporter;
import io.trunkline.edge.bus.ByteLine;
import io.trunkline.edge.bus.Session;
import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Device;
import io.trunkline.edge.plant.Protocol;
import io.trunkline.events.Connection;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.LineProtocol;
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
    private static final Duration LISTENER_PATIENCE = Duration.ofSeconds(60);

    private final BusReporter reporter;
    private final ByteLine wire;
    private final Map<String, Controls> controls = new HashMap<>();

    public ModbusSession(Bus bus, BusReporter reporter, NanoClock clock) throws IOException {
        this.reporter = reporter;
        BusHealth health = reporter.health();
        ScanObserver observer = new ScanReport(reporter.devices());
        Optional<Transport> transport;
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
        ByteLink link = bus.byteLink().open(bus.line());
        wire = new ByteLine(bus, reporter, clock, link, protocol, () -> transport.map(Transport::state));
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
        wire.run(untilNanos, stop);
        wire.report(Optional.empty());
    }

    @Override
    public Optional<Controls> controlsOf(String device) {
        boolean online = reporter.devices().stream()
                .anyMatch(one -> one.device().id().equals(device) && one.connection() == Connection.ONLINE);
        return Optional.ofNullable(controls.get(device)).filter(found -> online);
    }

    @Override
    public boolean wantsANewLink() {
        return wire.wantsANewLink();
    }

    @Override
    public void close() {
        wire.close();
    }
}
