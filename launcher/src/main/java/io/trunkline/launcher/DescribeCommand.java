package io.trunkline.launcher;

import io.trunkline.devices.file.BadFileException;
import io.trunkline.devices.file.TextFile;
import io.trunkline.fieldbus.eds.Eds;
import io.trunkline.fieldbus.eds.EdsException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "describe", description = "Explains an EDS file.")
final class DescribeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--json", description = "Prints one JSON object.")
    boolean json;

    @Parameters(paramLabel = "FILE", description = "The EDS file of a DeviceNet or EtherNet/IP device.")
    Path file;

    @Override
    public Integer call() throws BadFileException {
        Eds eds = read();
        for (Eds.Warning warning : eds.warnings()) {
            spec.commandLine().getErr().println(file + ":" + warning.line() + ": warning: " + warning.message());
        }
        EdsReport report = EdsReport.of(eds);
        spec.commandLine().getOut().println(json ? JsonText.of(report) : report.text());
        return 0;
    }

    private Eds read() throws BadFileException {
        try {
            return Eds.parse(TextFile.read(file, Eds.MOST_BYTES));
        } catch (IOException e) {
            throw new BadFileException(List.of(file + ":1: the file " + e.getMessage()));
        } catch (EdsException e) {
            throw new BadFileException(
                    List.of((file + ":" + e.line() + ": " + e.getMessage()).replaceAll("\\p{Cc}", " ")));
        }
    }
}
