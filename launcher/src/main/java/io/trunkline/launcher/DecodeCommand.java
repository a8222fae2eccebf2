package io.trunkline.launcher;

import io.trunkline.devices.file.BadFileException;
import io.trunkline.edge.plant.Protocol;
import io.trunkline.fieldbus.can.CandumpLog;
import io.trunkline.fieldbus.devicenet.capture.Dissector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "decode", description = "Explains a bus capture.")
final class DecodeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--protocol", required = true, paramLabel = "P", description = "What the capture holds: devicenet.")
    Protocol protocol;

    @Option(names = "--json", description = "Prints one JSON object.")
    boolean json;

    @Parameters(paramLabel = "FILE", description = "A candump log.")
    Path file;

    @Override
    public Integer call() throws BadFileException {
        if (protocol != Protocol.DEVICENET) {
            throw new ParameterException(
                    spec.commandLine(), "captures of " + protocol + " cannot be decoded; only those of devicenet can");
        }
        CaptureReport report =
                new CaptureReport(file.toString(), json, spec.commandLine().getOut());
        Dissector dissector = new Dissector(report);
        CandumpLog log = new CandumpLog();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                log.feed(buffer, count, dissector::onLine);
            }
        } catch (IOException e) {
            throw new BadFileException(List.of(file + ":1: the capture " + whyNot(e)));
        }
        log.end(dissector::onLine);
        report.finish(dissector.nodes());
        return 0;
    }

    private String whyNot(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "does not exist; check the path";
        }
        if (failure instanceof AccessDeniedException) {
            return "may not be read by this user; check its permissions";
        }
        return Files.isDirectory(file) ? "is a folder; name a file" : "cannot be read (" + failure.getMessage() + ")";
    }
}
