package io.trunkline.fieldbus.link;

import io.trunkline.fieldbus.can.CanMessage;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;

/** What a CAN link has heard and not yet handed on. */
final class Hearing implements Consumer<CanMessage> {
    /** How long a link may go without looking, while more is likely to come. A park overruns by some 60 µs. */
    static final long QUICK_NANOS = 100_000;

    private final String name;
    private final Queue<CanFrame> frames = new ArrayDeque<>();
    private long errors;
    private boolean busOff;

    Hearing(String name) {
        this.name = name;
    }

    @Override
    public void accept(CanMessage message) {
        if (message instanceof CanMessage.Frame heard) {
            frames.add(heard.frame());
        } else if (message instanceof CanMessage.BusOff) {
            errors++;
            busOff = true;
        } else if (message instanceof CanMessage.Refused
                || message instanceof CanMessage.ErrorFrame
                || message instanceof CanMessage.Unreadable
                || (message instanceof CanMessage.Status status && status.troubled())) {
            errors++;
        }
    }

    /** The next frame. Those that came before a bus-off are still given. */
    Optional<CanFrame> next() throws IOException {
        if (frames.isEmpty()) {
            checkOnBus();
        }
        return Optional.ofNullable(frames.poll());
    }

    void checkMayWrite(boolean listenOnly) throws IOException {
        if (listenOnly) {
            throw new IOException(name + " was opened to listen only, so it sends nothing");
        }
        checkOnBus();
    }

    private void checkOnBus() throws IOException {
        if (busOff) {
            throw new IOException(name + " has gone bus-off; check the bit rate, the wiring and the terminators");
        }
    }

    long takeErrors() {
        long taken = errors;
        errors = 0;
        return taken;
    }
}
