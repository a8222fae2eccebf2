package io.trunkline.fieldbus.modbus.rtu;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Pdu;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Transport;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The master's end of an RTU line, on a serial port or through a serial device server. */
public final class RtuTransport implements Transport {
    /** Long enough to hear a master that polls once a second. */
    public static final Duration LISTEN_FIRST = Duration.ofSeconds(2);

    /** Above the 16 ms for which a USB adapter holds bytes back. */
    private static final long PIECE_NANOS = Duration.ofMillis(25).toNanos();

    private record Wanted(int unit, Request request, long timeout, long since) {}

    /** A probe is a read that goes out in place of the wanted request, and whose answer is thrown away. */
    private record Sent(Wanted wanted, ReplyFramer framer, boolean isProbe, long at, long deadline) {}

    private final LineSettings settings;
    private final BusHealth health;
    private final LineWatch watch;
    private final RtuFramer overheard = new RtuFramer(new Bystander());
    private final Map<Integer, Debt> debts = new HashMap<>();
    private final Map<Integer, Request> lastAsked = new HashMap<>();
    private final long gap;
    private ReplyFramer.Echo echo = ReplyFramer.Echo.UNKNOWN;
    private @Nullable Wanted wanted;
    private @Nullable Sent sent;
    private Optional<Outcome> outcome = Optional.empty();
    private boolean interrupted;
    private long now;
    private long lastByteAt;
    private long clearSince;

    /** It sends nothing until the line has been quiet for {@code listenFirst}. */
    public RtuTransport(LineSettings settings, Duration listenFirst, BusHealth health) {
        this.settings = settings;
        this.health = health;
        watch = new LineWatch(listenFirst);
        gap = RtuFrame.gapNanos(settings);
    }

    @Override
    public LineWatch.State state() {
        return watch.state();
    }

    @Override
    public long freeAt(int unit) {
        return debtOf(unit).freeAt();
    }

    @Override
    public void begin(int unit, Request request, Duration timeout, long nowNanos) {
        // Address 0 is left out on purpose: no slave confirms a broadcast.
        if (unit < 1 || unit > 0xFF) {
            throw new IllegalArgumentException(unit + " is not a slave's address; use 1 to 255");
        }
        if (wanted != null || sent != null || outcome.isPresent()) {
            throw new IllegalStateException("A request is under way");
        }
        wanted = new Wanted(unit, request, timeout.toNanos(), nowNanos);
    }

    @Override
    public Optional<Outcome> takeOutcome() {
        Optional<Outcome> taken = outcome;
        outcome = Optional.empty();
        return taken;
    }

    @Override
    public void onBytes(byte[] bytes, int length, long nowNanos) {
        now = nowNanos;
        lastByteAt = nowNanos;
        watch.onBytes(bytes, length, now);
        Sent current = sent;
        if (current == null) {
            overheard.onBytes(bytes, length);
        } else {
            current.framer().onBytes(bytes, length).ifPresent(reply -> finish(current, reply));
        }
    }

    @Override
    public long poll(long nowNanos, Consumer<byte[]> line) {
        now = nowNanos;
        if (sent != null && now >= deadlineOf(sent)) {
            finish(sent, sent.framer().giveUp());
        }
        if (now >= lastByteAt + RtuFramer.QUIET_NANOS) {
            overheard.flush();
        }
        if (state() != LineWatch.State.CLEAR) {
            clearSince = now;
        }
        long next = Math.min(watch.poll(now), overheard.isEmpty() ? NEVER : lastByteAt + RtuFramer.QUIET_NANOS);
        if (wanted != null) {
            next = Math.min(next, trySending(wanted, line));
        }
        return sent == null ? next : Math.min(next, deadlineOf(sent));
    }

    /** A reply that began in time may finish, for as long as its pieces keep coming. */
    private long deadlineOf(Sent current) {
        if (!current.framer().isInsideReply()) {
            return current.deadline();
        }
        long latest = current.deadline()
                + PIECE_NANOS * Pdu.replyLength(current.wanted().request());
        return Math.max(current.deadline(), Math.min(latest, lastByteAt + RtuFramer.QUIET_NANOS));
    }

    private long trySending(Wanted next, Consumer<byte[]> line) {
        if (state() == LineWatch.State.LISTENING) {
            return NEVER;
        }
        if (state() != LineWatch.State.CLEAR) {
            return end(new Outcome.Withheld("another master uses the line"));
        }
        long allowedAt = Math.max(Math.max(next.since(), clearSince), freeAt(next.unit()));
        // Bytes that may be the start of a frame get the time to become one.
        long quietAt = lastByteAt + gap + (overheard.holdsAPiece() ? PIECE_NANOS : 0);
        if (now < Math.max(allowedAt, quietAt)) {
            boolean jammed = lastByteAt > allowedAt + next.timeout() + settings.wireNanos(256);
            return jammed ? end(new Outcome.Withheld("the line is never quiet")) : Math.max(allowedAt, quietAt);
        }
        overheard.flush();
        if (state() != LineWatch.State.CLEAR) {
            return now;
        }
        send(next, line);
        return NEVER;
    }

    private void send(Wanted next, Consumer<byte[]> line) {
        Optional<Request> probe = probeFor(next);
        Request request = probe.orElse(next.request());
        ReplyFramer framer =
                new ReplyFramer(next.unit(), request, echo, other -> overheard.onBytes(new byte[] {(byte) other}, 1));
        byte[] frame = framer.requestFrame();
        long wire = settings.wireNanos(frame.length + RtuFrame.OVERHEAD + Pdu.replyLength(request)) + gap;
        sent = new Sent(next, framer, probe.isPresent(), now, now + wire + next.timeout());
        wanted = null;
        interrupted = false;
        lastAsked.put(next.unit(), request);
        health.count(Count.REQUESTS, next.unit());
        line.accept(frame);
    }

    private Optional<Request> probeFor(Wanted next) {
        // The reply to a single write equals its echo, so a read must first show whether there is an echo.
        boolean echoMatters = next.request() instanceof Request.WriteOne && echo == ReplyFramer.Echo.UNKNOWN;
        if (!echoMatters && !debtOf(next.unit()).isOpen(now)) {
            return Optional.empty();
        }
        return Optional.of(new Request.Read(next.request().span()));
    }

    private void finish(Sent done, Outcome heard) {
        sent = null;
        int unit = done.wanted().unit();
        ReplyFramer framer = done.framer();
        boolean answered = !(heard instanceof Outcome.Silence || heard instanceof Outcome.Garbled);
        if (framer.sawEcho()) {
            echo = ReplyFramer.Echo.PRESENT;
            health.add(Count.ECHOES, 1);
        } else if (answered && framer.ruledOutEcho()) {
            echo = ReplyFramer.Echo.ABSENT;
        }
        overheard.flush();
        // With another master's request in between, the reply may be the answer to that.
        Outcome result = interrupted ? new Outcome.Garbled() : heard;
        framer.passOnTheRest();
        result.countIn(health, unit);
        health.wasBusy(now - done.at() + gap);
        // A reply that was cut short or damaged has been paid: what is left of it cannot pass for another.
        if (heard instanceof Outcome.Silence || interrupted) {
            debtOf(unit).onSilence(done.wanted().timeout(), now);
        } else if (debtOf(unit).isOpen(done.at())) {
            debtOf(unit).onDoubtfulReply(now);
        }
        end(done.isProbe() ? afterProbe(done.wanted(), result) : result);
    }

    private static Outcome afterProbe(Wanted wanted, Outcome probed) {
        if (probed instanceof Outcome.Data || probed instanceof Outcome.Refused) {
            return new Outcome.Postponed();
        }
        return wanted.request() instanceof Request.Read ? probed : new Outcome.Withheld("the slave does not answer");
    }

    private long end(Outcome result) {
        wanted = null;
        outcome = Optional.of(result);
        return NEVER;
    }

    private Debt debtOf(int unit) {
        return debts.computeIfAbsent(unit, _unused -> new Debt());
    }

    /** Judges what is neither the awaited reply nor its echo. */
    private final class Bystander implements RtuFramer.Ear {
        @Override
        public boolean awaitsReply(int unit, int function, int pduLength) {
            Request last = lastAsked.get(unit);
            return last != null && last.function() == function && Pdu.replyLength(last) == pduLength;
        }

        @Override
        public void onRequest(int unit, byte[] pdu) {
            Request last = lastAsked.get(unit);
            if (state() == LineWatch.State.CLEAR && last != null && Arrays.equals(pdu, Pdu.encode(last))) {
                health.add(Count.ECHOES, 1);
            } else {
                interrupted = true;
                watch.onForeignRequest(now);
            }
        }

        @Override
        public void onReply(int unit, byte[] pdu) {
            if (state() == LineWatch.State.CLEAR) {
                health.count(Count.LATE_REPLIES, unit);
                debtOf(unit).onLateReply(now);
            }
        }

        @Override
        public void onStrayByte() {
            health.add(Count.STRAY_BYTES, 1);
        }
    }
}
