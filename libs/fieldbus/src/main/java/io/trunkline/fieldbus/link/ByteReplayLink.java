package io.trunkline.fieldbus.link;

import io.trunkline.fieldbus.capture.ByteCapture;
import java.io.IOException;
import java.util.Iterator;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Plays a capture once, at its recorded pace or else at the line's rate, and is then a quiet line. */
final class ByteReplayLink implements ByteLink {
    private static final long LONGEST_GAP_MICROS = TimeUnit.DAYS.toMicros(1);

    /** Bytes without a time come in portions of about 5 ms, as from an adapter. */
    private static final int BAUD_PER_BYTE_OF_A_PORTION = 2000;

    private final String name;
    private final Iterator<ByteCapture.Piece> pieces;
    private final LineSettings line;
    private final NanoClock clock;
    private Bytes bytes = Bytes.EMPTY;
    private int played;
    private int portionEnd;
    private long dueAt;
    private OptionalLong lastMicros = OptionalLong.empty();

    ByteReplayLink(String name, ByteCapture capture, LineSettings line, NanoClock clock) {
        this.name = name;
        this.line = line;
        this.clock = clock;
        pieces = capture.pieces();
        dueAt = clock.nanos();
    }

    @Override
    public int read(byte[] buffer, long timeoutNanos) {
        if (played == bytes.size() && !pieces.hasNext()) {
            LockSupport.parkNanos(timeoutNanos);
            return 0;
        }
        if (played == portionEnd) {
            cue();
        }
        LockSupport.parkNanos(Math.min(timeoutNanos, dueAt - clock.nanos()));
        int count = clock.nanos() < dueAt ? 0 : Math.min(buffer.length, portionEnd - played);
        for (int i = 0; i < count; i++) {
            buffer[i] = (byte) bytes.get(played++);
        }
        return count;
    }

    private void cue() {
        if (played == bytes.size()) {
            ByteCapture.Piece piece = pieces.next();
            bytes = piece.bytes();
            played = 0;
            if (piece.micros().isPresent()) {
                long micros = piece.micros().getAsLong();
                long gap = micros - lastMicros.orElse(micros);
                lastMicros = piece.micros();
                // Any other gap is where two recordings were joined.
                dueAt += gap > 0 && gap < LONGEST_GAP_MICROS ? TimeUnit.MICROSECONDS.toNanos(gap) : 0;
                portionEnd = bytes.size();
                return;
            }
        }
        portionEnd = Math.min(bytes.size(), played + Math.max(1, line.baud() / BAUD_PER_BYTE_OF_A_PORTION));
        dueAt += line.wireNanos(portionEnd - played);
    }

    @Override
    public void write(byte[] frame) throws IOException {
        throw new IOException(name + " is a recording, so it sends nothing; use the role listen");
    }

    @Override
    public void close() {
        // The file was read whole, and closed then.
    }
}
