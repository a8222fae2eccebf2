package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.profibus.TelegramFramer.Damage;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A lone master's FDL: one call at a time, with its frame count bit and retries, and only on a line that is free. */
final class DataLink implements LineProtocol {
    /** Above the 16 ms for which a USB adapter holds bytes back. */
    private static final long PIECE_NANOS = Duration.ofMillis(25).toNanos();

    private static final long LATE_NANOS = Duration.ofSeconds(1).toNanos();
    private static final int LONGEST_TELEGRAM = 255;
    private static final int ECHOES_AWAITED = 4;

    /** A call that is under way. */
    private static final class Flight {
        final Call call;
        final Telegram request;
        long readySince;
        int failures;
        boolean wentOut;

        /** What is on the line and awaits its reply: the request, or an FDL status that goes before it. */
        @Nullable
        Telegram sent;

        long sentAt;
        long deadline;

        @Nullable
        Telegram reply;

        @Nullable
        Damage damage;

        boolean interrupted;

        Flight(Call call, Telegram request, long now) {
            this.call = call;
            this.request = request;
            readySince = now;
        }
    }

    private final int address;
    private final LineSettings wire;
    private final long slotNanos;
    private final long idleNanos;
    private final long idleAfterBroadcastNanos;
    private final BusHealth health;
    private final LineWatch watch;
    private final TelegramFramer framer = new TelegramFramer(new Hearing());
    private final Deque<Telegram> unechoed = new ArrayDeque<>();

    /** The stations whose next request is not a first one, and those whose FCB is then set. */
    private final BitSet counting = new BitSet();

    private final BitSet countBit = new BitSet();

    /** The stations that may still send the reply to an earlier request. */
    private final BitSet owing = new BitSet();

    private @Nullable Flight flight;
    private Optional<String> disturbance = Optional.empty();
    private long acknowledgementMissedAt = Long.MIN_VALUE;
    private long now;
    private long lastByteAt;
    private long broadcastOverAt;

    DataLink(DpMaster.Settings settings, BusHealth health) {
        this.health = health;
        address = settings.address();
        wire = settings.line();
        slotNanos = settings.slotTime().toNanos();
        watch = new LineWatch(settings.listenFirst());
        // Tid1 and the greatest Tsdr, in bit times.
        boolean fast = wire.baud() > 1_500_000;
        idleNanos = 1_000_000_000L * (fast ? 76 : 37) / wire.baud() + 1;
        idleAfterBroadcastNanos = 1_000_000_000L * (fast ? 800 : 250) / wire.baud();
    }

    LineWatch.State state() {
        return watch.state();
    }

    boolean isBusy() {
        return flight != null;
    }

    Optional<String> takeDisturbance() {
        Optional<String> taken = disturbance;
        disturbance = Optional.empty();
        return taken;
    }

    /** The station's next request is a first one. */
    void restartCount(int station) {
        counting.clear(station);
    }

    void begin(Call call, long nowNanos) {
        int to = call.to();
        int bits = counting.get(to) ? Telegram.FCV | (countBit.get(to) ? Telegram.FCB : 0) : Telegram.FCB;
        flight = new Flight(call, call.service().request(to, address, bits, call.data()), nowNanos);
    }

    @Override
    public void onBytes(byte[] bytes, int length, long nowNanos) {
        now = nowNanos;
        lastByteAt = nowNanos;
        watch.onBytes(bytes, length, now);
        framer.onBytes(bytes, length);
    }

    @Override
    public long poll(long nowNanos, Consumer<byte[]> line) {
        now = nowNanos;
        if (now >= lastByteAt + TelegramFramer.QUIET_NANOS) {
            framer.flush();
        }
        long next = Math.min(watch.poll(now), framer.isEmpty() ? NEVER : lastByteAt + TelegramFramer.QUIET_NANOS);
        while (flight != null) {
            Flight current = flight;
            long at = current.sent == null ? trySending(current, line) : awaitReply(current, current.sent);
            if (at > now) {
                return Math.min(next, at);
            }
        }
        return next;
    }

    private long trySending(Flight current, Consumer<byte[]> line) {
        if (state() != LineWatch.State.CLEAR) {
            return end(current, new Call.Unanswered("is not asked: the line is not free", current.wentOut));
        }
        long allowedAt = Math.max(current.readySince, broadcastOverAt);
        if (awaitsAcknowledgement(current.call) && current.failures == 0 && !current.call.blind()) {
            // E5 names no sender, so one that is overdue gets the time to come before another is asked for.
            allowedAt = Math.max(allowedAt, acknowledgementMissedAt + 2 * slotNanos);
        }
        long at = Math.max(allowedAt, lastByteAt + idleNanos + (framer.holdsAPiece() ? PIECE_NANOS : 0));
        if (now < at) {
            boolean jammed = lastByteAt > allowedAt + slotNanos + wire.wireNanos(LONGEST_TELEGRAM);
            return jammed
                    ? end(current, new Call.Unanswered("cannot be asked: the line is never quiet", current.wentOut))
                    : at;
        }
        framer.expectReply();
        if (state() == LineWatch.State.CLEAR) {
            send(current, line);
        }
        return now;
    }

    private static boolean awaitsAcknowledgement(Call call) {
        return call.replySize() == 0 && call.service() != Service.FDL_STATUS && call.to() != Telegram.BROADCAST;
    }

    private void send(Flight current, Consumer<byte[]> line) {
        int to = current.call.to();
        // A station answers in order. Once it has answered an FDL status, no older reply of its can follow.
        boolean settleFirst = owing.get(to) && !current.wentOut && !current.call.blind();
        Telegram telegram = settleFirst ? Service.FDL_STATUS.request(to, address, 0, Bytes.EMPTY) : current.request;
        current.wentOut |= telegram.equals(current.request);
        if (unechoed.size() == ECHOES_AWAITED) {
            unechoed.remove();
        }
        unechoed.add(telegram);
        line.accept(telegram.encode());
        if (!telegram.awaitsReply()) {
            health.add(Count.REQUESTS, 1);
            broadcastOverAt = now + wire.wireNanos(telegram.size()) + idleAfterBroadcastNanos;
            health.wasBusy(broadcastOverAt - now);
            end(current, new Call.Answered(telegram));
            return;
        }
        health.count(Count.REQUESTS, to);
        current.sent = telegram;
        current.sentAt = now;
        // A device server may pass the reply on only when it is whole.
        int replySize = settleFirst || current.call.replySize() == 0 ? 6 : 11 + current.call.replySize();
        current.deadline = now + wire.wireNanos(telegram.size() + replySize) + slotNanos;
        current.reply = null;
        current.damage = null;
        current.interrupted = false;
    }

    private long awaitReply(Flight current, Telegram sent) {
        if (current.reply == null) {
            // A reply that began in time may finish, for as long as its pieces keep coming.
            long grace = framer.holdsAPiece() ? Math.min(lastByteAt + PIECE_NANOS, current.deadline + LATE_NANOS) : 0;
            long deadline = Math.max(current.deadline, grace);
            if (now < deadline) {
                return deadline;
            }
            framer.flush();
        }
        current.sent = null;
        current.readySince = now;
        health.wasBusy(now - current.sentAt + idleNanos);
        return current.reply == null ? onMiss(current, sent) : onReply(current, sent, current.reply);
    }

    private long onReply(Flight current, Telegram sent, Telegram reply) {
        int to = sent.to();
        health.count(Count.REPLIES, to);
        if (sent.function() == Telegram.FDL_STATUS) {
            owing.clear(to);
        } else if (reply.refusal().isPresent()) {
            health.count(Count.EXCEPTIONS, to);
            restartCount(to);
        } else {
            counting.set(to);
            countBit.set(to, (sent.control() & Telegram.FCB) == 0);
        }
        return current.wentOut ? end(current, new Call.Answered(reply)) : now;
    }

    private long onMiss(Flight current, Telegram sent) {
        int to = sent.to();
        health.count(current.damage == null ? Count.TIMEOUTS : Count.BAD_FRAMES, to);
        if (sent.function() != Telegram.FDL_STATUS) {
            owing.set(to);
            if (awaitsAcknowledgement(current.call)) {
                acknowledgementMissedAt = now;
            }
        }
        if (current.failures++ < current.call.retries() && state() == LineWatch.State.CLEAR) {
            health.count(Count.RETRIES, to);
            return now;
        }
        restartCount(to);
        String words = current.damage == null ? "does not answer" : "answers with " + current.damage;
        return end(current, new Call.Unanswered(words, current.wentOut));
    }

    private long end(Flight current, Call.Result result) {
        flight = null;
        current.call.then().accept(result, now);
        return now;
    }

    /** Sorts what is heard into the awaited reply, echoes, late replies and the signs of another master. */
    private final class Hearing implements TelegramFramer.Ear {
        @Override
        public void onTelegram(Telegram telegram, long offset) {
            Flight current = flight;
            if (!telegram.isReply()) {
                onRequestOrToken(telegram, current);
                return;
            }
            if (telegram.isFromAMaster()) {
                watch.yieldLine(now);
            }
            if (current != null && isAwaited(telegram, current)) {
                current.reply = telegram;
            } else if (state() == LineWatch.State.CLEAR) {
                if (telegram.from() == Telegram.NONE) {
                    health.add(Count.LATE_REPLIES, 1);
                } else {
                    health.count(Count.LATE_REPLIES, telegram.from());
                }
                disturbance = Optional.of("a reply came too late; raise the time-out");
            }
        }

        private void onRequestOrToken(Telegram telegram, @Nullable Flight current) {
            if (unechoed.remove(telegram)) {
                health.add(Count.ECHOES, 1);
                return;
            }
            watch.onForeignRequest(now);
            if (current != null) {
                current.interrupted = true;
            }
        }

        private boolean isAwaited(Telegram reply, Flight current) {
            Telegram sent = current.sent;
            if (sent == null || current.reply != null || !reply.answers(sent)) {
                return false;
            }
            if (reply.format() == Telegram.Format.SC) {
                boolean mayBeLate = current.call.replySize() > 0 && now < acknowledgementMissedAt + LATE_NANOS;
                return !current.interrupted && !mayBeLate;
            }
            boolean isStatus = reply.format() == Telegram.Format.SD1 && reply.function() == Telegram.OK;
            return isStatus == (sent.function() == Telegram.FDL_STATUS);
        }

        @Override
        public void onDropped(Damage damage, long offset, int length) {
            Flight current = flight;
            if (damage != Damage.NOISE && current != null && current.sent != null) {
                current.damage = damage;
                disturbance = Optional.of(damage + " came in place of the reply of station " + current.call.to());
            } else {
                health.add(Count.STRAY_BYTES, length);
                disturbance = Optional.of(damage + " was dropped");
            }
        }
    }
}
