package io.trunkline.fieldbus.link;

import io.trunkline.fieldbus.can.CanMessage;
import io.trunkline.fieldbus.can.CandumpLog;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Plays a candump log once, at the pace at which it was recorded, and is then a quiet bus. */
final class ReplayLink implements CanLink {
    private static final long UNTIMED_GAP_MICROS = 1000;
    private static final long LONGEST_GAP_MICROS = TimeUnit.DAYS.toMicros(1);

    private record Cue(long dueNanos, CanMessage message) {}

    private final Path file;
    private final InputStream in;
    private final NanoClock clock;
    private final CandumpLog log = new CandumpLog();
    private final Queue<Cue> cues = new ArrayDeque<>();
    private final byte[] buffer = new byte[8192];
    private OptionalLong lastMicros = OptionalLong.empty();
    private long lastDue;
    private long errors;
    private boolean ended;

    private ReplayLink(Path file, InputStream in, NanoClock clock) {
        this.file = file;
        this.in = in;
        this.clock = clock;
        lastDue = clock.nanos();
    }

    static ReplayLink open(Path file, NanoClock clock) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("capture " + file + (Files.exists(file) ? " is not a file" : " does not exist")
                    + "; check the path");
        }
        try {
            return new ReplayLink(file, Files.newInputStream(file), clock);
        } catch (AccessDeniedException e) {
            throw new IOException("capture " + file + " may not be read by this user; check its permissions", e);
        }
    }

    @Override
    public Optional<CanFrame> read(long timeoutNanos) throws IOException {
        Optional<CanFrame> frame = takeDue();
        if (frame.isPresent() || (cues.isEmpty() && !ended)) {
            return frame;
        }
        Cue next = cues.peek();
        LockSupport.parkNanos(next == null ? timeoutNanos : Math.min(timeoutNanos, next.dueNanos() - clock.nanos()));
        return takeDue();
    }

    /** Reads at most one piece of the file, so that a long stretch of rubbish does not hold up the bus's thread. */
    private Optional<CanFrame> takeDue() throws IOException {
        if (cues.isEmpty() && !ended) {
            int count = in.read(buffer);
            ended = count < 0;
            if (ended) {
                log.end(this::cue);
            } else {
                log.feed(buffer, count, this::cue);
            }
        }
        while (!cues.isEmpty() && cues.element().dueNanos() <= clock.nanos()) {
            CanMessage message = cues.remove().message();
            if (message instanceof CanMessage.Frame heard) {
                return Optional.of(heard.frame());
            }
            // A recorded bus-off is only counted: losing the link would start the capture again.
            errors += message instanceof CanMessage.Foreign ? 0 : 1;
        }
        return Optional.empty();
    }

    private void cue(CandumpLog.Line line) {
        if (!(line.message() instanceof CanMessage.Unreadable)) {
            long gap = UNTIMED_GAP_MICROS;
            if (line.micros().isPresent()) {
                long micros = line.micros().getAsLong();
                gap = micros - lastMicros.orElse(micros);
                lastMicros = line.micros();
            }
            // Any other gap is the recorder's clock being set.
            lastDue += gap > 0 && gap < LONGEST_GAP_MICROS ? TimeUnit.MICROSECONDS.toNanos(gap) : 0;
        }
        cues.add(new Cue(lastDue, line.message()));
    }

    @Override
    public void write(CanFrame frame) throws IOException {
        throw new IOException("replay:" + file + " is a recording, so it sends nothing; use the role listen");
    }

    @Override
    public long takeErrors() {
        long taken = errors;
        errors = 0;
        return taken;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            // Nothing was written, so nothing is lost.
        }
    }
}
