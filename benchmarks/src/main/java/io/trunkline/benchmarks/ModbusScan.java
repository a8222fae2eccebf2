package io.trunkline.benchmarks;

import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.devices.modbus.ModbusProfile;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.LineDriver;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.rtu.RtuFrame;
import io.trunkline.fieldbus.modbus.rtu.RtuTransport;
import io.trunkline.fieldbus.modbus.scan.ModbusMaster;
import io.trunkline.fieldbus.modbus.scan.Scan;
import io.trunkline.fieldbus.modbus.scan.ScanObserver;
import io.trunkline.fieldbus.modbus.scan.Slave;
import io.trunkline.simulator.SimulatedLink;
import io.trunkline.simulator.modbus.Logoscreen;
import io.trunkline.simulator.modbus.RtuLine;
import io.trunkline.testrig.PtyPair;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A scan of 31 simulated recorders, over a pty that is paced at 38,400 baud. */
final class ModbusScan implements ScanObserver {
    private static final LineSettings LINE = LineSettings.of(38_400);
    private static final int RECORDERS = 31;
    private static final int SCANS = 12;
    private static final Duration DELAY = Duration.ofMillis(5);

    /** The least that the manual allows: one read of 3 words and one of 36, each with a request of 8 bytes. */
    private static final int BYTES_A_RECORDER = (8 + 5 + 2 * 3) + (8 + 5 + 2 * 36);

    private final NanoClock clock = NanoClock.startingNow();
    private final ModbusDevice model = ModbusDevice.of(ModbusProfile.builtIn("logoscreen"));
    private final List<Long> scanEnds = new ArrayList<>();

    static List<Figure> run(Path scratch) throws IOException {
        List<Long> ends = new ModbusScan().scan(scratch);
        List<Double> millis = IntStream.range(1, ends.size())
                .mapToObj(i -> (ends.get(i) - ends.get(i - 1)) / 1e6)
                .toList();
        double wire = RECORDERS * (LINE.wireNanos(BYTES_A_RECORDER) + 4 * RtuFrame.gapNanos(LINE)) / 1e6;
        double floor = wire + RECORDERS * 2 * DELAY.toMillis();
        String against = "wire time plus the slaves' 5 ms a reply";
        return List.of(
                Figure.atMost(
                        1.10 * floor,
                        "scan of 31 recorders at 38400 baud, median",
                        Figure.median(millis),
                        "ms",
                        floor,
                        against),
                Figure.reported(
                        "the same, longest (with reads of identity)", Collections.max(millis), "ms", floor, against));
    }

    private List<Long> scan(Path scratch) throws IOException {
        Map<Integer, Logoscreen> recorders = new HashMap<>();
        List<Slave> slaves = new ArrayList<>();
        for (int unit = 1; unit <= RECORDERS; unit++) {
            Logoscreen recorder = new Logoscreen(String.valueOf(unit), false);
            recorder.replyAfter(DELAY);
            recorders.put(unit, recorder);
            slaves.add(model.asSlave(unit, Duration.ofMillis(650)));
        }
        BusHealth health = new BusHealth();
        ModbusMaster master = new ModbusMaster(
                new RtuTransport(LINE, Duration.ZERO, health),
                slaves,
                ModbusMaster.Settings.readOnly(Duration.ofMillis(250)),
                this,
                health);
        try (PtyPair cable = new PtyPair(scratch);
                SimulatedLink farEnd = new SimulatedLink(
                        new LinkAddress.Serial(cable.slaveEnd().toString()),
                        LINE,
                        () -> new RtuLine(recorders, LINE, true));
                ByteLink link = new LinkAddress.Serial(cable.masterEnd().toString()).open(LINE)) {
            System.err.println("Scanning " + RECORDERS + " recorders on " + farEnd.address());
            new LineDriver(link, master, clock).run(Duration.ofMinutes(2).toNanos(), () -> scanEnds.size() > SCANS);
        }
        return scanEnds;
    }

    @Override
    public void scanned(int unit, Scan scan) {
        if (model.readings(scan).size() != model.points().size()) {
            throw new IllegalStateException("Recorder " + unit + " was not read whole");
        }
        if (unit == RECORDERS) {
            scanEnds.add(clock.nanos());
        }
    }

    @Override
    public void lost(int unit, String reason) {
        throw new IllegalStateException("Recorder " + unit + ": " + reason);
    }

    @Override
    public void unheard(int unit, String reason) {
        lost(unit, reason);
    }

    @Override
    public void outdated(int unit, Set<Span> spans) {
        lost(unit, "out of date");
    }
}
