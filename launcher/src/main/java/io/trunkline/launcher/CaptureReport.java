package io.trunkline.launcher;

import io.trunkline.devices.file.BadFileException;
import io.trunkline.fieldbus.can.CandumpLog;
import io.trunkline.fieldbus.devicenet.capture.Dissector;
import io.trunkline.fieldbus.devicenet.capture.SeenNode;
import io.trunkline.fieldbus.link.CanFrame;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Prints each frame of a capture as it is explained, so that a capture of any length fits in memory. */
final class CaptureReport implements Dissector.Findings {
    private static final int MOST_ERRORS = 10_000;
    private static final int MICROS = 6;

    record Frame(int line, @Nullable BigDecimal time, String id, String data, String meaning) {}

    record Flaw(int line, String message) {}

    private final String file;
    private final boolean json;
    private final PrintWriter out;
    private final List<Flaw> errors = new ArrayList<>();
    private OptionalLong start = OptionalLong.empty();
    private long frameCount;
    private long errorCount;

    CaptureReport(String file, boolean json, PrintWriter out) {
        this.file = file;
        this.json = json;
        this.out = out;
    }

    @Override
    public void onFrame(CandumpLog.Line line, CanFrame frame, String meaning) {
        OptionalLong micros = line.micros();
        if (json) {
            BigDecimal time = micros.isPresent() ? BigDecimal.valueOf(micros.getAsLong(), MICROS) : null;
            out.print(frameCount == 0 ? "{\"frames\":[" : ",");
            out.print(JsonText.of(new Frame(
                    line.number(),
                    time,
                    "%03X".formatted(frame.id()),
                    frame.data().toString(),
                    meaning)));
        } else {
            start = start.isPresent() ? start : micros;
            Object since = micros.isPresent() ? BigDecimal.valueOf(micros.getAsLong() - start.getAsLong(), MICROS) : "";
            out.print(String.format(Locale.ROOT, "%6d %11s  %-20s  %s\n", line.number(), since, frame, meaning));
        }
        frameCount++;
    }

    @Override
    public void onError(int line, String cause) {
        if (++errorCount <= MOST_ERRORS) {
            errors.add(new Flaw(line, cause));
        }
    }

    /** A file with errors and without a single frame is no capture. */
    void finish(List<SeenNode> nodes) throws BadFileException {
        if (frameCount == 0 && errorCount > 0) {
            throw new BadFileException(List.of(located(errors.get(0)), file + ":1: the file holds no DeviceNet frame"));
        }
        if (json) {
            out.print(frameCount == 0 ? "{\"frames\":[]" : "]");
            out.print(",\"errors\":" + JsonText.of(errors) + ",\"error_count\":" + errorCount);
            out.println(",\"devices\":"
                    + JsonText.of(nodes.stream().map(CaptureReport::factsOf).toList()) + "}");
        } else {
            out.println("\nFrames: " + frameCount + ", errors: " + errorCount + ", devices: " + nodes.size());
            for (SeenNode node : nodes) {
                StringBuilder text =
                        new StringBuilder("  MAC ID " + node.address() + (node.isMaster() ? ", a master" : ""));
                node.identity().forEach((name, value) -> text.append(", " + name.replace('_', ' ') + " " + value));
                out.println(text);
            }
            errors.forEach(error -> out.println(located(error)));
        }
        out.flush();
    }

    private String located(Flaw error) {
        return file + ":" + error.line() + ": " + error.message();
    }

    private static Map<String, Object> factsOf(SeenNode node) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("address", node.address());
        facts.put("master", node.isMaster());
        facts.putAll(node.identity());
        return facts;
    }
}
