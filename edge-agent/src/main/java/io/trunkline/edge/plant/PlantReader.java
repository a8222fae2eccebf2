package io.trunkline.edge.plant;

import io.trunkline.devices.file.BadFileException;
import io.trunkline.devices.file.Entry;
import io.trunkline.devices.file.Problems;
import io.trunkline.devices.file.Section;
import io.trunkline.devices.file.TextFile;
import io.trunkline.devices.file.UniqueValues;
import io.trunkline.devices.file.YamlFile;
import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.fieldbus.link.CharacterFormat;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.modbus.rtu.RtuTransport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the top of a plant file, and its buses. */
final class PlantReader {
    private static final int MOST_BUSES = 256;
    private static final int MOST_DEVICES = 256;
    private static final long MEGABYTE = 1024 * 1024;
    private static final int USUAL_SPOOL_MEGABYTES = 1024;
    private static final Duration USUAL_SCAN = Duration.ofMillis(250);
    private static final Duration MILLISECOND = Duration.ofMillis(1);
    private static final Duration HOUR = Duration.ofHours(1);

    /** Behind a device server an unstated rate only sets the timing, so it is a slow one. */
    private static final int UNSTATED_BAUD = 9600;

    private final Path file;
    private final Problems problems = new Problems();
    private final UniqueValues busIds = new UniqueValues("each bus needs its own");
    private final UniqueValues lines = new UniqueValues("put all devices of one line on one bus");
    private final DeviceReader devices;

    PlantReader(Path file) {
        this.file = file;
        devices = new DeviceReader(new ModelReader(file, problems));
    }

    Plant read() throws BadFileException {
        String text;
        try {
            text = TextFile.read(file, YamlFile.MOST_BYTES);
        } catch (IOException e) {
            throw new BadFileException(List.of(file + ":1: the plant file " + e.getMessage()));
        }
        Optional<Plant> plant = YamlFile.parse(file.toString(), text, problems).map(this::plant);
        problems.throwIfAny();
        return plant.orElseThrow();
    }

    private Plant plant(Entry document) {
        Section top = document.section("agent", "spool_mb", "buses");
        return new Plant(
                top.require("agent", "name this agent, like 'agent: line-1'")
                        .id()
                        .orElse(""),
                top.get("spool_mb").integer(1, 1_000_000).orElse(USUAL_SPOOL_MEGABYTES) * MEGABYTE,
                top.require("buses", "list at least one").filledList("a bus", MOST_BUSES).stream()
                        .flatMap(entry -> bus(entry).stream())
                        .toList());
    }

    private Optional<Bus> bus(Entry entry) {
        Section bus = entry.section(
                "id",
                "protocol",
                "role",
                "link",
                "baud",
                "format",
                "scan",
                "timeout",
                "retries",
                "listen_first",
                "own_address",
                "watchdog",
                "platform_loss",
                "writes",
                "devices");
        Entry idEntry = bus.require("id", "name it, like 'id: recorders'");
        Optional<String> id = idEntry.id();
        id.ifPresent(given -> busIds.claim(idEntry, given));
        Optional<Protocol> protocol =
                bus.require("protocol", "use modbus-rtu or modbus-tcp").choice(Protocol.class);
        Optional<Bus.Role> role = bus.require("role", "use master where the bus has no PLC, and listen beside one")
                .choice(Bus.Role.class);
        Optional<LinkAddress> link = link(bus, protocol);
        Optional<Integer> baud = baud(bus, link);
        CharacterFormat format = bus.get("format").choice(CharacterFormat.class).orElse(CharacterFormat.NO_PARITY);
        Duration scan = bus.get("scan").duration(MILLISECOND, HOUR).orElse(USUAL_SCAN);
        Optional<Duration> timeout = bus.get("timeout").duration(MILLISECOND, Duration.ofSeconds(30));
        int retries = bus.get("retries").integer(0, 10).orElse(1);
        Duration listenFirst =
                bus.get("listen_first").duration(Duration.ofSeconds(1), HOUR).orElse(RtuTransport.LISTEN_FIRST);
        Bus.Writes writes = bus.get("writes").choice(Bus.Writes.class).orElse(Bus.Writes.NONE);
        checkUnusedByModbus(bus);
        if (role.equals(Optional.of(Bus.Role.LISTEN))) {
            checkListener(bus, protocol, writes);
        }
        List<Entry> listed = bus.require("devices", "list at least one").filledList("a device", MOST_DEVICES);
        List<Device> found = devices.read(listed, protocol);
        baud.ifPresent(rate -> checkDevicesCanRunAt(rate, found, bus.get("baud")));
        if (id.isEmpty() || protocol.isEmpty() || role.isEmpty() || link.isEmpty()) {
            return Optional.empty();
        }
        LineSettings line = new LineSettings(baud.orElse(UNSTATED_BAUD), format);
        return Optional.of(new Bus(
                id.get(),
                protocol.get(),
                role.get(),
                link.get(),
                line,
                scan,
                timeout,
                retries,
                listenFirst,
                writes,
                62,
                Duration.ofSeconds(2),
                Optional.of(Duration.ofSeconds(60)),
                found));
    }

    private Optional<LinkAddress> link(Section bus, Optional<Protocol> protocol) {
        Entry entry = bus.require("link", "use serial:PATH or tcp:HOST:PORT");
        Optional<LinkAddress> link = entry.parse(LinkAddress::parse);
        if (!protocol.equals(Optional.of(Protocol.MODBUS_TCP))) {
            link.ifPresent(address -> lines.claim(entry, address));
        } else if (link.isPresent() && link.get() instanceof LinkAddress.Serial) {
            entry.complain("modbus-tcp needs a link tcp:HOST:PORT; on a serial port, use the protocol modbus-rtu");
        }
        return link;
    }

    private static Optional<Integer> baud(Section bus, Optional<LinkAddress> link) {
        boolean serial = link.isPresent() && link.get() instanceof LinkAddress.Serial;
        Entry entry =
                serial ? bus.require("baud", "give the rate that its devices are set to, like 19200") : bus.get("baud");
        return entry.choice(Protocol.SERIAL_BAUDS);
    }

    /** These keys are for buses with outputs. A file may have them on any bus, so they are checked on any. */
    private static void checkUnusedByModbus(Section bus) {
        bus.get("own_address").integer(0, 255);
        bus.get("watchdog").duration(MILLISECOND, HOUR);
        if (!bus.get("platform_loss").text().orElse("hold").equalsIgnoreCase("hold")) {
            bus.get("platform_loss").duration(Duration.ofSeconds(1), Duration.ofHours(24));
        }
    }

    private static void checkListener(Section bus, Optional<Protocol> protocol, Bus.Writes writes) {
        if (protocol.equals(Optional.of(Protocol.MODBUS_TCP))) {
            bus.get("role")
                    .complain("a Modbus TCP connection cannot be overheard; use the role master, beside the PLC");
        }
        if (writes != Bus.Writes.NONE) {
            bus.get("writes").complain("a bus in the role listen never transmits; use 'writes: none'");
        }
    }

    private static void checkDevicesCanRunAt(int baud, List<Device> devices, Entry entry) {
        for (Device device : devices) {
            if (device.model() instanceof ModbusDevice model) {
                List<Integer> bauds = model.profile().line().bauds();
                if (!bauds.isEmpty() && !bauds.contains(baud)) {
                    entry.complain("a " + model.type() + " cannot run at baud " + baud + "; use one of "
                            + bauds.stream().map(String::valueOf).collect(Collectors.joining(", ")));
                }
            }
        }
    }
}
