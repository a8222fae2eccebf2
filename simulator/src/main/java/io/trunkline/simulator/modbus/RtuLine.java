package io.trunkline.simulator.modbus;

import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.Transmissions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Slaves on one RTU line. A pty or socket has no baud rate, so there the line can be paced: a reply then arrives when
 * its last byte would on a wire.
 */
public final class RtuLine implements LineProtocol {
    /** Stands in for the gap that ends a frame, which a PC cannot see. */
    private static final long QUIET_NANOS = Duration.ofMillis(40).toNanos();

    private static final int LONGEST_FRAME = 264;

    private final Map<Integer, ? extends SimulatedSlave> slaves;
    private final LineSettings line;
    private final boolean paced;
    private final Transmissions transmissions = new Transmissions();
    private final Map<Integer, Long> busyUntil = new HashMap<>();
    private byte[] heard = new byte[0];
    private long heardAt;

    public RtuLine(Map<Integer, ? extends SimulatedSlave> slaves, LineSettings line, boolean paced) {
        this.slaves = Map.copyOf(slaves);
        this.line = line;
        this.paced = paced;
    }

    @Override
    public void onBytes(byte[] bytes, int length, long nowNanos) {
        heard = ByteBuffer.allocate(heard.length + length)
                .put(heard)
                .put(bytes, 0, length)
                .array();
        heardAt = nowNanos;
        int start = 0;
        while (start + 8 <= heard.length) {
            int end = start + requestLength(start);
            if (end > start && end <= heard.length && crc(heard, start, end) == 0) {
                onFrame(Arrays.copyOfRange(heard, start, end), nowNanos);
                heard = Arrays.copyOfRange(heard, end, heard.length);
                start = 0;
            } else {
                start++;
            }
        }
        heard = Arrays.copyOfRange(heard, Math.max(0, heard.length - LONGEST_FRAME), heard.length);
    }

    @Override
    public long poll(long nowNanos, Consumer<byte[]> out) {
        if (heard.length > 0 && nowNanos >= heardAt + QUIET_NANOS) {
            if (heard.length >= 4 && crc(heard, 0, heard.length) == 0) {
                onFrame(heard, nowNanos);
            }
            heard = new byte[0];
        }
        return Math.min(transmissions.send(nowNanos, out), heard.length > 0 ? heardAt + QUIET_NANOS : NEVER);
    }

    private int requestLength(int start) {
        int function = heard[start + 1];
        if (function == 15 || function == 16) {
            return 9 + (heard[start + 6] & 0xFF);
        }
        return function >= 1 && function <= 6 ? 8 : 0;
    }

    private void onFrame(byte[] request, long now) {
        int unit = request[0] & 0xFF;
        SimulatedSlave slave = slaves.get(unit);
        // A slave ignores what is asked while it works on a reply.
        if (slave == null || now < busyUntil.getOrDefault(unit, 0L)) {
            return;
        }
        if (slave.fault() == Fault.ECHO) {
            transmissions.add(now, request);
        }
        slave.answer(Arrays.copyOfRange(request, 1, request.length - 2), now).ifPresent(answer -> {
            ByteBuffer reply = ByteBuffer.allocate(answer.pdu.length + 3).order(ByteOrder.LITTLE_ENDIAN);
            reply.put((byte) unit).put(answer.pdu);
            reply.putShort((short) crc(reply.array(), 0, reply.position()));
            long wire = paced ? line.wireNanos(request.length + reply.capacity()) + gapNanos() : 0;
            busyUntil.put(unit, transmissions.addReply(now + wire + answer.delayNanos, reply.array(), slave.fault()));
        });
    }

    private long gapNanos() {
        return line.baud() > 19_200 ? 1_750_000 : line.wireNanos(35) / 10;
    }

    private static int crc(byte[] bytes, int from, int to) {
        int crc = 0xFFFF;
        for (int i = from; i < to; i++) {
            crc ^= bytes[i] & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
            }
        }
        return crc;
    }
}
