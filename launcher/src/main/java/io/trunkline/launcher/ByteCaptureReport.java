package io.trunkline.launcher;

import io.trunkline.fieldbus.capture.ByteCapture;
import io.trunkline.fieldbus.capture.Findings;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Tells a report on which line of a capture, and at what time, each of a dissector's findings begins. */
final class ByteCaptureReport implements Findings {
    private static final int MOST_BYTES_SHOWN = 16;

    record Frame(int line, int offset, @Nullable BigDecimal time, String data, String meaning) {}

    private final CaptureReport report;
    private final boolean raw;
    private final byte[] bytes;
    private final Iterator<ByteCapture.Piece> pieces;
    private int pieceEnd;
    private int line = 1;
    private OptionalLong micros = OptionalLong.empty();

    ByteCaptureReport(ByteCapture capture, CaptureReport report) {
        this.report = report;
        raw = capture.isRaw();
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        capture.pieces().forEachRemaining(piece -> all.writeBytes(piece.bytes().toArray()));
        bytes = all.toByteArray();
        pieces = capture.pieces();
    }

    /** All the bytes of the capture, for the dissector. */
    byte[] bytes() {
        return bytes;
    }

    @Override
    public void onFrame(int offset, int length, String meaning) {
        moveTo(offset);
        String data = hex(offset, length);
        Frame frame = new Frame(line, offset, CaptureReport.seconds(micros), data, meaning);
        report.print(raw ? offset : line, micros, brief(offset, length), meaning, frame);
    }

    @Override
    public void onDamage(int offset, int length, String what) {
        moveTo(offset);
        String amount = length == 1 ? "1 byte" : length + " bytes";
        report.onError(line, what + ": " + amount + " at offset " + offset + ", " + brief(offset, length));
    }

    /** Reports the bad lines after the last finding. */
    void end() {
        moveTo(bytes.length);
    }

    private void moveTo(int offset) {
        while (pieceEnd <= offset && pieces.hasNext()) {
            ByteCapture.Piece piece = pieces.next();
            pieceEnd += piece.bytes().size();
            line = piece.line();
            micros = piece.micros();
            piece.flaw().ifPresent(flaw -> report.onError(piece.line(), flaw));
        }
    }

    private String brief(int offset, int length) {
        return length > MOST_BYTES_SHOWN ? hex(offset, MOST_BYTES_SHOWN - 1) + ".." : hex(offset, length);
    }

    private String hex(int offset, int length) {
        return HexFormat.of().withUpperCase().formatHex(bytes, offset, offset + length);
    }
}
