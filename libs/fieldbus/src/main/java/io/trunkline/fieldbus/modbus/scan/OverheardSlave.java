package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Pdu;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Values;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A listener's view of one slave: what the other master has read of it, and how long ago. */
final class OverheardSlave {
    static final int MISSES_TO_OFFLINE = 2;

    private final Slave slave;
    private final Duration patience;
    private final ScanObserver observer;
    private final BusHealth health;
    private final Map<Span, Long> readAt = new HashMap<>();
    private final Map<Request.Read, Long> unansweredAt = new HashMap<>();
    private Optional<Request.Read> cycleStart = Optional.empty();
    private long cycleStartedAt;
    private long lastAskedAt = LineProtocol.NEVER;
    private int misses;

    OverheardSlave(Slave slave, Duration patience, ScanObserver observer, BusHealth health) {
        this.slave = slave;
        this.patience = patience;
        this.observer = observer;
        this.health = health;
    }

    void onUnanswered(Optional<Request.Read> read, long now) {
        lastAskedAt = now;
        read.ifPresent(asked -> unansweredAt.put(asked, now));
        if (++misses == MISSES_TO_OFFLINE) {
            readAt.clear();
            observer.lost(slave.unit(), "it does not answer the other master");
        }
    }

    void onReply(Request.Read read, Outcome outcome, long askedAt, long now) {
        lastAskedAt = now;
        timeCycle(read, askedAt);
        if (outcome instanceof Outcome.Garbled || mayAnswerAnother(read, now)) {
            return;
        }
        misses = 0;
        Map<Span, Values> values = new HashMap<>();
        Map<Span, Outcome.Refused> refused = new HashMap<>();
        for (Span span : slave.wanted().keySet()) {
            if (!read.span().contains(span)) {
                continue;
            }
            readAt.put(span, now);
            if (outcome instanceof Outcome.Data data) {
                values.put(
                        span, data.values().slice(span.address() - read.span().address(), span.count()));
            } else if (outcome instanceof Outcome.Refused refusal) {
                refused.put(span, refusal);
            }
        }
        observer.scanned(slave.unit(), new Scan(values, refused));
    }

    /** The other master may ask on without waiting for a late reply, so any read of the same shape is in doubt. */
    private boolean mayAnswerAnother(Request.Read read, long now) {
        forgetOldQuestions(now);
        return unansweredAt.keySet().stream()
                .anyMatch(other -> !other.equals(read)
                        && other.function() == read.function()
                        && Pdu.replyLength(other) == Pdu.replyLength(read));
    }

    private void forgetOldQuestions(long now) {
        unansweredAt.values().removeIf(at -> now - at > 2 * slave.timeout().toNanos());
    }

    private void timeCycle(Request.Read read, long askedAt) {
        if (cycleStart.equals(Optional.of(read))) {
            health.cycled(askedAt - cycleStartedAt);
            cycleStartedAt = askedAt;
        } else if (cycleStart.isEmpty() || askedAt - cycleStartedAt > patience.toNanos()) {
            cycleStart = Optional.of(read);
            cycleStartedAt = askedAt;
        }
    }

    void review(long now) {
        forgetOldQuestions(now);
        long oldest = now - patience.toNanos();
        if (lastAskedAt < oldest) {
            lastAskedAt = LineProtocol.NEVER;
            misses = 0;
            readAt.clear();
            observer.unheard(slave.unit(), "the other master has not asked it for " + patience.toSeconds() + "s");
        }
        Set<Span> outdated = readAt.entrySet().stream()
                .filter(read -> read.getValue() < oldest)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        if (!outdated.isEmpty()) {
            readAt.keySet().removeAll(outdated);
            observer.outdated(slave.unit(), outdated);
        }
    }
}
