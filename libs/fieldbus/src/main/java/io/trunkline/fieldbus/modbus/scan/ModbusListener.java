package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.health.Attendance;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Pdu;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.rtu.RtuFrame;
import io.trunkline.fieldbus.modbus.rtu.RtuFramer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows another master's reads on an RTU line. It has no code that sends. */
public final class ModbusListener implements LineProtocol {
    private static final int BROADCAST = 0;
    private static final long REVIEW_NANOS = Duration.ofSeconds(1).toNanos();

    private record Question(int unit, Bytes pdu, Optional<Request.Read> read, long at) {
        int function() {
            return pdu.get(0);
        }
    }

    private final LineSettings settings;
    private final BusHealth health;
    private final Attendance attendance;
    private final Map<Integer, OverheardSlave> slaves = new HashMap<>();
    private final RtuFramer framer = new RtuFramer(new Eavesdropper());
    private @Nullable Question question;
    private long now;
    private long lastByteAt;
    private long reviewAt;

    /** What the other master has not read for as long as {@code patience} is reported as out of date. */
    public ModbusListener(
            LineSettings settings, List<Slave> slaves, Duration patience, ScanObserver observer, BusHealth health) {
        this.settings = settings;
        this.health = health;
        attendance = new Attendance(health, OverheardSlave.MISSES_TO_OFFLINE);
        slaves.forEach(slave -> this.slaves.put(slave.unit(), new OverheardSlave(slave, patience, observer, health)));
    }

    @Override
    public void onBytes(byte[] bytes, int length, long nowNanos) {
        now = nowNanos;
        lastByteAt = nowNanos;
        health.wasBusy(settings.wireNanos(length));
        framer.onBytes(bytes, length);
    }

    @Override
    public long poll(long nowNanos, Consumer<byte[]> line) {
        now = nowNanos;
        if (now >= lastByteAt + RtuFramer.QUIET_NANOS) {
            framer.flush();
        }
        if (now >= reviewAt) {
            slaves.values().forEach(slave -> slave.review(now));
            reviewAt = now + REVIEW_NANOS;
        }
        return framer.isEmpty() ? reviewAt : Math.min(reviewAt, lastByteAt + RtuFramer.QUIET_NANOS);
    }

    private final class Eavesdropper implements RtuFramer.Ear {
        private int straysSinceQuestion;

        @Override
        public boolean awaitsReply(int unit, int function, int pduLength) {
            if (question == null || question.unit() != unit || question.function() != function) {
                return false;
            }
            return question.read().isEmpty() || Pdu.replyLength(question.read().get()) == pduLength;
        }

        @Override
        public void onRequest(int unit, byte[] pdu) {
            Question unanswered = question;
            Question next = new Question(unit, Bytes.copyOf(pdu), Pdu.decodeRead(pdu), now);
            if (unanswered != null) {
                onUnanswered(unanswered, next);
            }
            straysSinceQuestion = 0;
            if (unit == BROADCAST) {
                question = null;
                health.add(Count.REQUESTS, 1);
            } else {
                question = next;
                health.count(Count.REQUESTS, unit);
            }
        }

        private void onUnanswered(Question asked, Question next) {
            boolean damaged = straysSinceQuestion > RtuFrame.OVERHEAD;
            attendance.missed(asked.unit(), damaged ? Count.BAD_FRAMES : Count.TIMEOUTS);
            if (next.unit() == asked.unit() && next.pdu().equals(asked.pdu())) {
                health.count(Count.RETRIES, asked.unit());
            }
            OverheardSlave slave = slaves.get(asked.unit());
            if (slave != null) {
                slave.onUnanswered(asked.read(), now);
            }
        }

        @Override
        public void onReply(int unit, byte[] pdu) {
            Question asked = question;
            if (asked == null || asked.unit() != unit) {
                health.count(Count.LATE_REPLIES, unit);
                return;
            }
            question = null;
            attendance.answered(unit);
            OverheardSlave slave = slaves.get(unit);
            // So many lost bytes may have been another request, which this reply would then answer.
            if (slave == null || asked.read().isEmpty() || straysSinceQuestion > RtuFrame.OVERHEAD) {
                countUnused(unit, pdu);
                return;
            }
            Outcome outcome = Pdu.decodeReply(asked.read().get(), pdu);
            outcome.countIn(health, unit);
            slave.onReply(asked.read().get(), outcome, asked.at(), now);
        }

        private void countUnused(int unit, byte[] pdu) {
            if ((pdu[0] & Pdu.EXCEPTION_FLAG) == 0) {
                health.count(Count.REPLIES, unit);
            } else {
                new Outcome.Refused(pdu[1] & 0xFF).countIn(health, unit);
            }
        }

        @Override
        public void onStrayByte() {
            straysSinceQuestion++;
            health.add(Count.STRAY_BYTES, 1);
        }
    }
}
