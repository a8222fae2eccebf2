package io.trunkline.launcher;

import static java.util.Objects.requireNonNullElse;

import io.trunkline.edge.devicenet.DeviceNetSurvey;
import io.trunkline.edge.modbus.ModbusSurvey;
import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Protocol;
import io.trunkline.edge.profibus.DpSurvey;
import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.CanAddress;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.fieldbus.link.CharacterFormat;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.link.NanoClock;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "scan", description = "Finds the devices on a bus, and prints a plant file for them. It only reads.")
final class ScanCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--protocol", required = true, paramLabel = "P", description = "One of ${COMPLETION-CANDIDATES}.")
    Protocol protocol;

    @Mixin
    LinkOptions wire;

    @Option(names = "--format", paramLabel = "F", description = "One of ${COMPLETION-CANDIDATES} (8N1; PROFIBUS 8E1).")
    @Nullable
    CharacterFormat format;

    @Option(
            names = "--addresses",
            paramLabel = "FROM-TO",
            description = "The addresses to ask (Modbus 1-255; PROFIBUS 0-126).")
    @Nullable
    String addresses;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "Modbus, PROFIBUS: how long to wait at each address (70ms).")
    Duration timeout = Duration.ofMillis(70);

    @Option(
            names = "--own-address",
            paramLabel = "N",
            description = "The address that the scan takes (DeviceNet 62; PROFIBUS 2).")
    @Nullable
    Integer ownAddress;

    @Override
    public Integer call() throws IOException {
        FoundPlant plant =
                switch (protocol) {
                    case MODBUS_RTU, MODBUS_TCP -> scanModbus();
                    case DEVICENET -> scanDeviceNet();
                    case PROFIBUS_DP -> scanProfibus();
                };
        if (plant.isEmpty()) {
            throw new IOException("no device answered on " + wire.link + "; check the wiring and --baud"
                    + (protocol == Protocol.DEVICENET ? "" : ", --format and --timeout"));
        }
        spec.commandLine().getOut().print(plant);
        spec.commandLine().getOut().flush();
        return 0;
    }

    private FoundPlant scanModbus() throws IOException {
        LinkAddress address = wire.parsedLink(LinkAddress::parse);
        wire.check(
                protocol != Protocol.MODBUS_TCP || address instanceof LinkAddress.Tcp,
                "modbus-tcp needs --link tcp:HOST:PORT");
        LineSettings line = new LineSettings(
                wire.baudOr(19_200, Protocol.SERIAL_BAUDS), requireNonNullElse(format, protocol.usualFormat()));
        List<Integer> range = range("1-255", protocol == Protocol.MODBUS_TCP ? 0 : 1, 255);
        FoundPlant plant = new FoundPlant(protocol, address);
        if (protocol == Protocol.MODBUS_RTU) {
            plant.set("baud", line.baud()).set("format", line.format());
        }
        PrintWriter err = spec.commandLine().getErr();
        try (ByteLink open = address.open(line)) {
            err.println("Asking addresses " + range.get(0) + "-" + range.get(range.size() - 1) + " on " + address);
            IntConsumer progress = asked -> err.print(asked % 50 == 0 ? "  up to " + asked + "\n" : "");
            new ModbusSurvey(protocol, open, line)
                    .run(range, timeout, progress.andThen(asked -> err.flush()))
                    .forEach(plant::add);
        }
        return plant;
    }

    private FoundPlant scanDeviceNet() throws IOException {
        CanAddress address = wire.parsedLink(CanAddress::parse);
        wire.check(!(address instanceof CanAddress.Replay), "a capture cannot be scanned; use 'trunkline decode'");
        wire.check(
                wire.baud != null || !(address instanceof CanAddress.Slcan),
                "slcan needs --baud, since a wrong rate disturbs the network");
        int mac = requireNonNullElse(ownAddress, Bus.USUAL_OWN_MAC);
        wire.check(mac >= 0 && mac <= Identifier.HIGHEST_MAC, "--own-address is not a MAC ID; use 0 to 63");
        int rate = wire.baudOr(125_000, Protocol.CAN_BAUDS);
        FoundPlant plant = new FoundPlant(protocol, address).set("own_address", mac);
        if (wire.baud != null) {
            plant.set("baud", rate);
        }
        try (CanLink open = address.open(rate, false)) {
            spec.commandLine().getErr().println("Listening, and then asking every MAC ID on " + address);
            DeviceNetSurvey.run(open, rate, mac, NanoClock.startingNow()).forEach(plant::add);
        }
        return plant;
    }

    private FoundPlant scanProfibus() throws IOException {
        LinkAddress address = wire.parsedLink(LinkAddress::parse);
        LineSettings line = new LineSettings(
                wire.baudOr(19_200, Protocol.PROFIBUS_BAUDS), requireNonNullElse(format, protocol.usualFormat()));
        wire.check(
                Protocol.PROFIBUS_FORMATS.contains(line.format()),
                "--format is not one of " + Protocol.PROFIBUS_FORMATS);
        int own = requireNonNullElse(ownAddress, Bus.USUAL_OWN_STATION);
        wire.check(
                own >= 0 && own <= Protocol.HIGHEST_PROFIBUS_ADDRESS, "--own-address is not a master's; use 0 to 125");
        List<Integer> range = range("0-126", 0, Protocol.HIGHEST_PROFIBUS_ADDRESS + 1).stream()
                .filter(station -> station != own)
                .toList();
        FoundPlant plant = new FoundPlant(protocol, address)
                .set("baud", line.baud())
                .set("format", line.format())
                .set("own_address", own);
        try (ByteLink open = address.open(line)) {
            spec.commandLine()
                    .getErr()
                    .println("Listening, and then asking " + range.size() + " addresses on " + address);
            new DpSurvey(open, line.baud(), own, timeout, NanoClock.startingNow())
                    .run(range)
                    .forEach(plant::add);
        }
        return plant;
    }

    private List<Integer> range(String usual, int lowest, int highest) {
        String asked = requireNonNullElse(addresses, usual);
        Matcher range = Pattern.compile("(\\d{1,3})(?:-(\\d{1,3}))?").matcher(asked);
        int from = range.matches() ? Integer.parseInt(range.group(1)) : -1;
        int to = from >= 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : from;
        wire.check(
                from >= lowest && to >= from && to <= highest,
                "--addresses " + asked + " is not a range within " + lowest + "-" + highest);
        return IntStream.rangeClosed(from, to).boxed().toList();
    }
}
