package io.trunkline.launcher.simulation;

import io.trunkline.devices.profibus.DpModel;
import io.trunkline.devices.profibus.remio.DpRemioModel;
import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Device;
import io.trunkline.simulator.profibus.DpLine;
import io.trunkline.simulator.profibus.DpPlc;
import io.trunkline.simulator.profibus.DpRemio;
import io.trunkline.simulator.profibus.DpSlave;
import io.trunkline.simulator.profibus.LiveDpLine;
import io.trunkline.simulator.profibus.PlainSlave;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Stands in for the slaves of a plant's PROFIBUS lines, and for the PLC of those that have one. */
final class SimulatedProfibus implements AutoCloseable {
    /** The label that puts a recorder and heaters on the same oven. */
    private static final String OVEN = "oven";

    private final Map<Bus, List<DpSlave>> buses = new LinkedHashMap<>();
    private final Map<String, DpRemio> heatersByOven = new HashMap<>();
    private final List<LiveDpLine> running = new ArrayList<>();

    /** Returns the bus's slaves by their ids. */
    Map<String, DpSlave> add(Bus bus) {
        Map<String, DpSlave> slaves = new LinkedHashMap<>();
        bus.devices().forEach(device -> slaves.put(device.id(), play(device)));
        buses.put(bus, List.copyOf(slaves.values()));
        return slaves;
    }

    Optional<DpRemio> heatersMeasuredBy(Device recorder) {
        return ovenOf(recorder).map(heatersByOven::get);
    }

    private static Optional<String> ovenOf(Device device) {
        return Optional.ofNullable(device.labels().get(OVEN));
    }

    private DpSlave play(Device device) {
        DpModel model = (DpModel) device.model();
        if (model instanceof DpRemioModel) {
            DpRemio remio = DpRemio.of(device.address(), device.options());
            ovenOf(device).ifPresent(oven -> heatersByOven.putIfAbsent(oven, remio));
            return remio;
        }
        DpModel.Setup setup = model.setup(Optional.empty());
        PlainSlave slave = new PlainSlave(
                device.address(),
                model.ident(),
                setup.configuration(),
                setup.userParameters().size());
        slave.setModes(setup.hasSync(), setup.hasFreeze());
        slave.setLeastInterval(setup.leastInterval());
        if (!model.watchdogBase().equals(DpModel.USUAL_WATCHDOG_BASE)) {
            slave.allowFineWatchdog();
        }
        return slave;
    }

    void open() throws IOException {
        for (Map.Entry<Bus, List<DpSlave>> entry : buses.entrySet()) {
            Bus bus = entry.getKey();
            running.add(new LiveDpLine(bus.byteLink(), bus.line(), linesOf(bus, entry.getValue())));
        }
    }

    private static Supplier<DpLine> linesOf(Bus bus, List<DpSlave> slaves) throws IOException {
        int baud = bus.line().baud();
        if (bus.role() == Bus.Role.MASTER) {
            boolean paced = !SimulatedPlant.hasAWire(bus.byteLink());
            return () -> new DpLine(slaves, baud, paced);
        }
        int address = IntStream.iterate(1, next -> next + 1)
                .filter(free -> slaves.stream().noneMatch(slave -> slave.address() == free))
                .findFirst()
                .orElseThrow();
        DpPlc plc = new DpPlc(address, slaves, baud, bus.scan());
        return () -> new DpLine(plc);
    }

    @Override
    public void close() {
        running.forEach(LiveDpLine::close);
    }
}
