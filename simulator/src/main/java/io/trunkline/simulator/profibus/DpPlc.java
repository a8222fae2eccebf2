package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.Transmissions;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A lone class 1 master for a listener to hear: each round it passes itself the token and asks each slave once. */
public final class DpPlc {
    private static final int KEPT_TRANSMISSIONS = 4096;
    private static final long LONGEST_CATCH_UP_NANOS = Duration.ofSeconds(60).toNanos();
    private static final int IDLE_BITS = 80;
    private static final int LONGEST_POLL_CHARACTERS = 540;

    private final int address;
    private final List<DpSlave> slaves;
    private final List<PlcStation> stations;
    private final BitTimes times;
    private final long cycleNanos;
    private final Transmissions transmissions = new Transmissions();
    private final byte[][] kept = new byte[KEPT_TRANSMISSIONS][];
    private long played;
    private boolean started;
    private long nextAt;
    private long roundAt;
    private int turn;

    /** A round takes {@code cycle}, or as long as the wire needs. */
    public DpPlc(int address, Collection<? extends DpSlave> slaves, int baud, Duration cycle) {
        this.address = address;
        this.slaves = List.copyOf(slaves);
        times = new BitTimes(baud);
        cycleNanos = cycle.toNanos();
        long longestRound = Math.max(cycleNanos, times.characters(LONGEST_POLL_CHARACTERS * slaves.size()));
        int watchdogSeconds =
                (int) Math.min(255, 1 + Duration.ofNanos(3 * longestRound).toSeconds());
        stations = this.slaves.stream()
                .map(slave -> new PlcStation(address, slave, watchdogSeconds))
                .toList();
    }

    /** Sets what it sends to the slave at an address, which is zeros at first. */
    public synchronized void setOutputs(int slaveAddress, Bytes image) {
        stations.stream()
                .filter(station -> station.slave().address() == slaveAddress)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the PLC has no slave " + slaveAddress))
                .setOutputs(image);
    }

    List<DpSlave> slaves() {
        return slaves;
    }

    int baud() {
        return times.baud();
    }

    synchronized long played() {
        return played;
    }

    /** Plays what has gone over the wire since {@code from}, and returns where to go on. */
    synchronized long playFrom(long from, Consumer<byte[]> line) {
        for (long i = Math.max(from, played - KEPT_TRANSMISSIONS); i < played; i++) {
            line.accept(kept[(int) (i % KEPT_TRANSMISSIONS)].clone());
        }
        return played;
    }

    /** Works up to a time, whether or not anyone listens, and returns when there is more to do. */
    synchronized long advance(long now) {
        if (!started || now - nextAt > LONGEST_CATCH_UP_NANOS) {
            started = true;
            nextAt = now;
            // A master claims the token by sending it twice.
            transmit(Bytes.of(Frame.TOKEN, address, address));
        }
        while (nextAt <= now) {
            if (turn == 0) {
                roundAt = nextAt;
                transmit(Bytes.of(Frame.TOKEN, address, address));
            } else {
                ask(stations.get(turn - 1));
            }
            turn = (turn + 1) % (stations.size() + 1);
            if (turn == 0) {
                nextAt = Math.max(nextAt, roundAt + cycleNanos);
            }
        }
        return Math.min(nextAt, transmissions.send(now, bytes -> kept[(int) (played++ % KEPT_TRANSMISSIONS)] = bytes));
    }

    /** Returns when the telegram ends. */
    private long transmit(Bytes telegram) {
        long end = nextAt + times.characters(telegram.size());
        transmissions.add(end, telegram.toArray());
        nextAt = end + times.bits(IDLE_BITS);
        return end;
    }

    private void ask(PlcStation station) {
        Frame request = station.request();
        long start = nextAt;
        long end = transmit(request.bytes());
        Optional<DpSlave.Answer> answer = station.slave().receive(request, start);
        nextAt += times.latestReply();
        answer.ifPresent(reply -> {
            long due = end
                    + times.bits(reply.tsdrBits())
                    + times.characters(reply.bytes().size());
            reply.send(due, transmissions);
            nextAt = due + times.bits(IDLE_BITS);
        });
        answer.filter(reply ->
                        !List.of(Fault.LATE, Fault.DAMAGED, Fault.CUT_SHORT).contains(reply.fault()))
                .ifPresentOrElse(reply -> station.onReply(reply.bytes()), station::onSilence);
    }
}
