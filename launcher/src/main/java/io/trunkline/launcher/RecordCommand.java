package io.trunkline.launcher;

import static java.util.Objects.requireNonNullElse;

import io.trunkline.edge.plant.Protocol;
import io.trunkline.fieldbus.capture.ByteCapture;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.CanAddress;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.fieldbus.link.CharacterFormat;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.launcher.standalone.Lifetime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "record", description = "Records a bus into a file for decode and replay. It never transmits.")
final class RecordCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    CaptureProtocol bus;

    @Mixin
    LinkOptions wire;

    @Option(
            names = "--format",
            paramLabel = "F",
            description = "One of ${COMPLETION-CANDIDATES} (8N1, on PROFIBUS 8E1).")
    @Nullable
    CharacterFormat format;

    @Option(names = "--for", paramLabel = "TIME", description = "How long, like 30s (until it is stopped).")
    @Nullable
    Duration length;

    @Parameters(paramLabel = "FILE", description = "A file that does not exist yet.")
    Path file;

    @Override
    public Integer call() throws Exception {
        Protocol protocol = bus.protocol();
        wire.check(
                !Files.exists(file, LinkOption.NOFOLLOW_LINKS),
                file + " exists, and is not overwritten; name a new file");
        return Lifetime.runToItsEnd(lifetime -> {
            if (protocol == Protocol.DEVICENET) {
                recordFrames(lifetime);
            } else {
                recordBytes(protocol, lifetime);
            }
        });
    }

    private void recordBytes(Protocol protocol, Lifetime lifetime) throws IOException {
        LinkAddress address = wire.parsedLink(LinkAddress::parseOrReplay);
        wire.check(wire.baud != null || !(address instanceof LinkAddress.Serial), "a serial port needs --baud");
        List<Integer> rates = protocol == Protocol.PROFIBUS_DP ? Protocol.PROFIBUS_BAUDS : Protocol.SERIAL_BAUDS;
        LineSettings line =
                new LineSettings(wire.baudOr(19_200, rates), requireNonNullElse(format, protocol.usualFormat()));
        try (ByteLink open = address.open(line);
                Recording recording = begin(ByteCapture.MOST_BYTES, lifetime)) {
            recording.take(open, protocol + (wire.baud == null ? "" : " at " + line));
            if (recording.isFull()) {
                say("The file has reached the " + (ByteCapture.MOST_BYTES >> 20) + " MiB that decode and replay read.");
            }
            sumUp(recording, "bytes");
        }
    }

    private void recordFrames(Lifetime lifetime) throws IOException {
        CanAddress address = wire.parsedLink(CanAddress::parse);
        wire.check(
                wire.baud != null || !(address instanceof CanAddress.Slcan),
                "slcan needs --baud, since a wrong rate disturbs the network");
        try (CanLink open = address.open(wire.baudOr(125_000, Protocol.CAN_BAUDS), true);
                Recording recording = begin(Long.MAX_VALUE, lifetime)) {
            recording.take(open);
            long errors = open.takeErrors();
            if (errors > 0) {
                say("Errors that the adapter reported, which are not in the file: " + errors);
            }
            sumUp(recording, "frames");
        }
    }

    private Recording begin(long mostBytes, Lifetime lifetime) throws IOException {
        Recording recording = new Recording(file, Optional.ofNullable(length), mostBytes, lifetime::isSignalled);
        say("Recording " + wire.link + " into " + file + "; Ctrl-C ends it.");
        return recording;
    }

    private void sumUp(Recording recording, String unit) {
        say(
                recording.heard() == 0
                        ? "Nothing was heard; check the wiring, --baud, and that the bus is at work."
                        : "Recorded " + recording.heard() + " " + unit + ".");
    }

    private void say(String text) {
        spec.commandLine().getErr().println(text);
        spec.commandLine().getErr().flush();
    }
}
