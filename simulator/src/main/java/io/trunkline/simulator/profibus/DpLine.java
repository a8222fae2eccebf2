package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.Transmissions;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Slaves on one PROFIBUS line. A pty or socket has no baud rate, so there the line can be paced: a request is then
 * taken to start on the wire as it arrives, and its reply arrives when its last byte would.
 */
public final class DpLine implements LineProtocol {
    /** Stands in for the pause that spoils a telegram, which a PC cannot see. */
    private static final long QUIET_NANOS = Duration.ofMillis(40).toNanos();

    private final List<DpSlave> slaves;
    private final BitTimes times;
    private final boolean paced;
    private final Transmissions transmissions = new Transmissions();
    private @Nullable DpPlc plc;
    private long played = -1;
    private Bytes heard = Bytes.EMPTY;
    private long heardAt;
    private long startedAt;
    private long bytesHeard;
    private long idleFrom = Long.MIN_VALUE;
    private long idleNeeded;

    public DpLine(Collection<? extends DpSlave> slaves, int baud, boolean paced) {
        this.slaves = List.copyOf(slaves);
        this.times = new BitTimes(baud);
        this.paced = paced;
    }

    /** A line that plays the traffic of a PLC and its slaves, from the first poll on. */
    public DpLine(DpPlc plc) {
        this(plc.slaves(), plc.baud(), true);
        this.plc = plc;
    }

    /** Those of all its slaves. Idle times are exact only on a simulated clock: a socket may join two telegrams. */
    public List<String> violations() {
        return slaves.stream().flatMap(slave -> slave.violations().stream()).toList();
    }

    /** How much the other end has sent, which for a listener is nothing. */
    public synchronized long bytesHeard() {
        return bytesHeard;
    }

    @Override
    public synchronized void onBytes(byte[] bytes, int length, long nowNanos) {
        Bytes fresh = Bytes.copyOf(bytes).slice(0, length);
        if (heard.size() == 0 || nowNanos - heardAt >= QUIET_NANOS) {
            heard = Bytes.EMPTY;
            startedAt = nowNanos;
        }
        heard = heard.plus(fresh);
        heardAt = nowNanos;
        bytesHeard += length;
        // An echo is the adapter's doing, so it is of all that is sent.
        if (slaves.stream().anyMatch(slave -> slave.fault() == Fault.ECHO)) {
            transmissions.add(nowNanos, fresh.toArray());
        }
        while (heard.size() > 0) {
            int size = Frame.sizeAtStartOf(heard);
            if (size > heard.size()) {
                return;
            }
            Optional<Frame> frame = Frame.read(heard.slice(0, size));
            boolean sound = frame.isPresent() || heard.get(0) == Frame.TOKEN;
            if (sound) {
                onTelegram(frame.filter(found -> found.has(Frame.REQUEST)), size, nowNanos);
            }
            heard = heard.from(sound ? size : 1);
            startedAt = nowNanos;
        }
    }

    private void onTelegram(Optional<Frame> request, int size, long now) {
        List<DpSlave> addressed = slaves.stream()
                .filter(slave -> request.filter(frame -> frame.to() == slave.address() || frame.to() == Frame.BROADCAST)
                        .isPresent())
                .toList();
        if (startedAt < idleFrom + idleNeeded) {
            String what = "idle time too short: " + (startedAt - idleFrom) + " ns in place of " + idleNeeded;
            addressed.forEach(slave -> slave.violation(what));
        }
        long end = paced ? Math.max(now, Math.max(startedAt, idleFrom) + times.characters(size)) : now;
        idleFrom = end;
        idleNeeded = request.filter(Frame::wantsNoReply).isPresent() ? times.latestReply() : times.sync();
        for (DpSlave slave : addressed) {
            slave.receive(request.orElseThrow(), now).ifPresent(answer -> {
                long due = paced
                        ? end
                                + times.bits(answer.tsdrBits())
                                + times.characters(answer.bytes().size())
                        : end;
                answer.send(due, transmissions);
                if (answer.fault() != Fault.LATE) {
                    idleFrom = due;
                }
            });
        }
    }

    @Override
    public synchronized long poll(long nowNanos, Consumer<byte[]> line) {
        long next = transmissions.send(nowNanos, line);
        if (plc != null) {
            played = played < 0 ? plc.played() : played;
            next = Math.min(next, plc.advance(nowNanos));
            played = plc.playFrom(played, line);
        }
        for (DpSlave slave : slaves) {
            next = Math.min(next, slave.advance(nowNanos));
        }
        return next;
    }
}
