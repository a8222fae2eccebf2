package io.trunkline.fieldbus.modbus.tcp;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.link.OutOfStepException;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Pdu;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Transport;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The master's end of one Modbus TCP connection. Transaction numbers keep a late reply from being mistaken. */
public final class TcpTransport implements Transport {
    private static final int HEADER = 7;
    private static final int LONGEST_PDU = 256;

    private record Asked(int transaction, int unit, Request request, long since, long deadline) {}

    private final BusHealth health;
    private final ByteBuffer received = ByteBuffer.allocate(HEADER + LONGEST_PDU);
    private int transaction;
    private @Nullable Asked asked;
    private boolean sent;
    private boolean outOfStep;
    private Optional<Outcome> outcome = Optional.empty();

    public TcpTransport(BusHealth health) {
        this.health = health;
    }

    @Override
    public LineWatch.State state() {
        return LineWatch.State.CLEAR;
    }

    @Override
    public long freeAt(int unit) {
        return 0;
    }

    @Override
    public void begin(int unit, Request request, Duration timeout, long nowNanos) {
        if (unit < 0 || unit > 0xFF) {
            throw new IllegalArgumentException(unit + " is not a unit identifier; use 0 to 255");
        }
        if (asked != null || outcome.isPresent()) {
            throw new IllegalStateException("A request is under way");
        }
        transaction = (transaction + 1) & 0xFFFF;
        asked = new Asked(transaction, unit, request, nowNanos, nowNanos + timeout.toNanos());
        sent = false;
    }

    @Override
    public Optional<Outcome> takeOutcome() {
        Optional<Outcome> taken = outcome;
        outcome = Optional.empty();
        return taken;
    }

    @Override
    public long poll(long nowNanos, Consumer<byte[]> line) {
        if (outOfStep) {
            throw new OutOfStepException("the other end sent something that is not Modbus TCP;"
                    + " a serial device server that passes raw bytes needs the protocol modbus-rtu");
        }
        if (asked == null) {
            return NEVER;
        }
        if (!sent) {
            sent = true;
            health.count(Count.REQUESTS, asked.unit());
            line.accept(frame(asked));
        } else if (nowNanos >= asked.deadline()) {
            finish(asked, new Outcome.Silence(), nowNanos);
            return NEVER;
        }
        return asked.deadline();
    }

    private static byte[] frame(Asked asked) {
        byte[] pdu = Pdu.encode(asked.request());
        return ByteBuffer.allocate(HEADER + pdu.length)
                .putShort((short) asked.transaction())
                .putShort((short) 0)
                .putShort((short) (pdu.length + 1))
                .put((byte) asked.unit())
                .put(pdu)
                .array();
    }

    @Override
    public void onBytes(byte[] bytes, int length, long nowNanos) {
        for (int i = 0; i < length && !outOfStep; i++) {
            received.put(bytes[i]);
            if (received.position() < HEADER) {
                continue;
            }
            int pduLength = Short.toUnsignedInt(received.getShort(4)) - 1;
            if (received.getShort(2) != 0 || pduLength < 1 || pduLength > LONGEST_PDU) {
                health.add(Count.BAD_FRAMES, 1);
                outOfStep = true;
            } else if (received.position() == HEADER + pduLength) {
                onFrame(nowNanos);
                received.clear();
            }
        }
    }

    private void onFrame(long now) {
        int unit = Byte.toUnsignedInt(received.get(HEADER - 1));
        if (asked == null || !sent || Short.toUnsignedInt(received.getShort(0)) != asked.transaction()) {
            health.count(Count.LATE_REPLIES, unit);
            return;
        }
        byte[] pdu = Arrays.copyOfRange(received.array(), HEADER, received.position());
        // 0 and 255 both mean "the device at this IP address", which may answer under its own number.
        boolean rightUnit = unit == asked.unit() || asked.unit() == 0 || asked.unit() == 0xFF;
        finish(asked, rightUnit ? Pdu.decodeReply(asked.request(), pdu) : new Outcome.Garbled(), now);
    }

    private void finish(Asked done, Outcome result, long now) {
        result.countIn(health, done.unit());
        health.wasBusy(now - done.since());
        outcome = Optional.of(result);
        asked = null;
    }
}
