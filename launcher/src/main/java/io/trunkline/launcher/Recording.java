package io.trunkline.launcher;

import io.trunkline.fieldbus.capture.ByteCapture;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.fieldbus.link.NanoClock;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Writes what a link hears into a new file, as it comes. It has no code that sends. */
final class Recording implements AutoCloseable {
    private static final long SLICE_NANOS = Duration.ofMillis(100).toNanos();
    private static final long MICROS = 1_000_000;

    private final Path file;
    private final Writer out;
    private final BooleanSupplier stop;
    private final long untilNanos;
    private final long mostCharacters;
    private final Instant start = Instant.now();
    private final NanoClock clock = NanoClock.startingNow();
    private long flushedAt;
    private long characters;
    private long heard;
    private boolean full;

    /** It ends after {@code length}, when {@code stop} holds, or before the file would pass {@code mostBytes}. */
    Recording(Path file, Optional<Duration> length, long mostBytes, BooleanSupplier stop) throws IOException {
        this.file = file;
        this.stop = stop;
        mostCharacters = mostBytes;
        untilNanos = length.map(TimeUnit.NANOSECONDS::convert).orElse(Long.MAX_VALUE);
        try {
            out = Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new IOException(file + " cannot be created; check that its folder exists and may be written to", e);
        }
    }

    /** Hex text: a line for each read, with its time. */
    void take(ByteLink link, String title) throws IOException {
        write("# " + title + ", from " + start + "\n");
        byte[] buffer = new byte[1024];
        while (goesOn()) {
            int count = link.read(buffer, patience());
            if (count > 0 && write(ByteCapture.lineOf(buffer, count, clock.nanos() / 1000))) {
                heard += count;
            }
        }
    }

    /** A candump log, with no comment, so that other programs read it too. */
    void take(CanLink link) throws IOException {
        long startMicros = ChronoUnit.MICROS.between(Instant.EPOCH, start);
        while (goesOn()) {
            Optional<CanFrame> frame = link.read(patience());
            long micros = startMicros + clock.nanos() / 1000;
            if (frame.isPresent()
                    && write(String.format(
                            Locale.ROOT, "(%d.%06d) can0 %s\n", micros / MICROS, micros % MICROS, frame.get()))) {
                heard++;
            }
        }
    }

    /** Bytes of a line, or frames of a CAN bus. */
    long heard() {
        return heard;
    }

    boolean isFull() {
        return full;
    }

    private long patience() {
        return Math.max(0, Math.min(SLICE_NANOS, untilNanos - clock.nanos()));
    }

    private boolean goesOn() throws IOException {
        long now = clock.nanos();
        if (now - flushedAt > SLICE_NANOS) {
            flushedAt = now;
            try {
                out.flush();
            } catch (IOException e) {
                throw unwritable(e);
            }
        }
        return now < untilNanos && !full && !stop.getAsBoolean();
    }

    private boolean write(String line) throws IOException {
        characters += line.length();
        full = characters > mostCharacters;
        try {
            out.write(full ? "" : line);
        } catch (IOException e) {
            throw unwritable(e);
        }
        return !full;
    }

    private IOException unwritable(IOException cause) {
        return new IOException(file + " cannot be written (" + cause.getMessage() + ")", cause);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
