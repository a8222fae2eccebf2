package io.trunkline.launcher;

import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.edge.modbus.ModbusSurvey;
import io.trunkline.edge.plant.Protocol;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.CharacterFormat;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "scan", description = "Finds the devices on a bus, and prints a plant file for them. It only reads.")
final class ScanCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--protocol", required = true, paramLabel = "P", description = "One of ${COMPLETION-CANDIDATES}.")
    Protocol protocol;

    @Option(names = "--link", required = true, paramLabel = "L", description = "serial:PATH or tcp:HOST:PORT.")
    LinkAddress link;

    @Option(names = "--baud", paramLabel = "N", description = "The line's rate (19200).")
    int baud = 19_200;

    @Option(names = "--format", paramLabel = "F", description = "One of ${COMPLETION-CANDIDATES} (8N1).")
    CharacterFormat format = CharacterFormat.NO_PARITY;

    @Option(names = "--addresses", paramLabel = "FROM-TO", description = "The addresses to ask (1-255).")
    String addresses = "1-255";

    @Option(names = "--timeout", paramLabel = "TIME", description = "How long to wait at each address (70ms).")
    Duration timeout = Duration.ofMillis(70);

    @Override
    public Integer call() throws IOException {
        List<Integer> range = checkedRange();
        LineSettings line = new LineSettings(baud, format);
        PrintWriter err = spec.commandLine().getErr();
        List<ModbusSurvey.Finding> findings;
        try (ByteLink open = link.open(line)) {
            err.println("Asking addresses " + addresses + " on " + link);
            findings = new ModbusSurvey(protocol, open, line).run(range, timeout, address -> {
                if (address % 50 == 0) {
                    err.println("  up to " + address);
                }
            });
        }
        if (findings.isEmpty()) {
            throw new IOException("no device answered on " + link
                    + "; check the wiring, --baud and --format, or try a longer --timeout");
        }
        spec.commandLine().getOut().print(plantFile(findings));
        spec.commandLine().getOut().flush();
        return 0;
    }

    private List<Integer> checkedRange() {
        if (!Protocol.SERIAL_BAUDS.contains(baud)) {
            throw new ParameterException(
                    spec.commandLine(), "--baud " + baud + " is not one of " + Protocol.SERIAL_BAUDS);
        }
        if (protocol == Protocol.MODBUS_TCP && link instanceof LinkAddress.Serial) {
            throw new ParameterException(spec.commandLine(), "modbus-tcp needs --link tcp:HOST:PORT");
        }
        Matcher range = Pattern.compile("(\\d{1,3})(?:-(\\d{1,3}))?").matcher(addresses);
        int lowest = protocol == Protocol.MODBUS_TCP ? 0 : 1;
        int from = range.matches() ? Integer.parseInt(range.group(1)) : -1;
        int to = from >= 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : from;
        if (from < lowest || to < from || to > 255) {
            throw new ParameterException(
                    spec.commandLine(), "--addresses " + addresses + " is not a range within " + lowest + "-255");
        }
        return IntStream.rangeClosed(from, to).boxed().toList();
    }

    private String plantFile(List<ModbusSurvey.Finding> findings) {
        List<String> lines = new ArrayList<>(List.of("agent: line-1", "buses:", "  - id: bus-1"));
        String plain = link.toString();
        lines.add("    protocol: " + protocol);
        lines.add("    role: master");
        lines.add("    link: " + (plain.matches("[\\w/:.-]*\\w") ? plain : "'" + plain.replace("'", "''") + "'"));
        if (protocol == Protocol.MODBUS_RTU) {
            lines.add("    baud: " + baud);
            lines.add("    format: " + format);
        }
        lines.add("    devices:");
        for (ModbusSurvey.Finding finding : findings) {
            int address = finding.address();
            if (finding.model().isEmpty()) {
                lines.add("      # A device of another type answers here. Write its profile, and take it in:");
                lines.add("      # - {id: device-%d, profile: device-%1$d.yaml, address: %1$d}".formatted(address));
                continue;
            }
            ModbusDevice model = finding.model().get();
            lines.add("      - id: " + model.type() + "-" + address);
            lines.add("        type: " + model.type());
            lines.add("        address: " + address);
            if (model.addressing() != model.profile().addressing()) {
                lines.add("        options: {addressing: " + model.addressing() + "}");
            }
        }
        return String.join("\n", lines) + "\n";
    }
}
