package io.trunkline.fieldbus.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.trunkline.fieldbus.can.CanCodec;
import io.trunkline.fieldbus.can.CanMessage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A CAN link whose frames travel as text over a link of bytes. */
abstract class TextLink implements CanLink {
    /** The time that the last frames, which may be the safe outputs, get to leave the adapter. */
    private static final long LINGER_NANOS = 30_000_000;

    private final ByteLink bytes;
    private final CanCodec codec;
    private final boolean listenOnly;
    private final Hearing hearing;
    private final byte[] buffer = new byte[8192];
    private long lastTraffic = System.nanoTime();
    private boolean written;

    TextLink(ByteLink bytes, CanCodec codec, String name, boolean listenOnly) {
        this.bytes = bytes;
        this.codec = codec;
        this.listenOnly = listenOnly;
        hearing = new Hearing(name);
    }

    /** Whether the link of bytes, asked to wait this long, would notice too late that some have come. */
    abstract boolean wouldDoze(long waitNanos, long quietNanos);

    @Override
    public Optional<CanFrame> read(long timeoutNanos) throws IOException {
        Optional<CanFrame> frame = hearing.next();
        if (frame.isPresent()) {
            return frame;
        }
        long start = System.nanoTime();
        long left = Math.max(0, timeoutNanos);
        long slice = 0;
        do {
            boolean sliced = wouldDoze(left, System.nanoTime() - lastTraffic);
            listen(sliced ? Math.min(left, slice) : left, hearing);
            frame = hearing.next();
            slice = Hearing.QUICK_NANOS;
            left = Math.max(0, timeoutNanos) - (System.nanoTime() - start);
        } while (frame.isEmpty() && left > 0 && !Thread.currentThread().isInterrupted());
        return frame;
    }

    private void listen(long waitNanos, Consumer<CanMessage> messages) throws IOException {
        int count = bytes.read(buffer, waitNanos);
        if (count > 0) {
            lastTraffic = System.nanoTime();
            codec.feed(buffer, count, messages);
        }
    }

    @Override
    public final void write(CanFrame frame) throws IOException {
        write(List.of(frame));
    }

    @Override
    public final void write(List<CanFrame> frames) throws IOException {
        hearing.checkMayWrite(listenOnly);
        bytes.write(codec.encode(frames));
        lastTraffic = System.nanoTime();
        written = true;
    }

    /** Sends a command, which is for the adapter and never reaches the bus. */
    final void say(String command) throws IOException {
        bytes.write(command.getBytes(UTF_8));
    }

    /** Waits for answers to commands, until there are enough. Frames among them are kept for {@link #read}. */
    final List<CanMessage> awaitAnswers(int enough, Duration patience) throws IOException {
        List<CanMessage> answers = new ArrayList<>();
        long start = System.nanoTime();
        long left = patience.toNanos();
        while (answers.size() < enough && left > 0) {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("stopped while waiting for the CAN adapter");
            }
            listen(left, message -> {
                boolean isAnswer = message instanceof CanMessage.Accepted
                        || message instanceof CanMessage.Refused
                        || message instanceof CanMessage.Greeting
                        || message instanceof CanMessage.Status;
                if (isAnswer && answers.size() < enough) {
                    answers.add(message);
                } else {
                    hearing.accept(message);
                }
            });
            left = patience.toNanos() - (System.nanoTime() - start);
        }
        return answers;
    }

    @Override
    public final long takeErrors() {
        return hearing.takeErrors();
    }

    /** Tells the adapter that we are leaving. */
    void takeLeave() throws IOException {}

    /** Reads on for a moment, since closing a port or a socket can throw away what has not left yet. */
    final void linger() throws IOException {
        awaitAnswers(Integer.MAX_VALUE, Duration.ofNanos(LINGER_NANOS));
    }

    @Override
    public final void close() {
        try (bytes) {
            if (written) {
                linger();
            }
            takeLeave();
        } catch (IOException e) {
            // An adapter that has gone needs no goodbye.
        }
    }
}
