package io.trunkline.fieldbus.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.modbus.rtu.RtuFrame;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A line on a simulated clock. It fails the test if the protocol speaks without keeping the gap. */
public final class Bench {
    public static final LineSettings LINE = LineSettings.of(19_200);
    public static final long MS = 1_000_000;

    public record Sent(long at, byte[] frame) {
        public int unit() {
            return frame[0] & 0xFF;
        }

        public Span read() {
            return Pdu.decodeRead(Arrays.copyOfRange(frame, 1, frame.length - 2))
                    .orElseThrow()
                    .span();
        }
    }

    private record Arrival(long at, int order, byte[] bytes) {}

    public final BusHealth health = new BusHealth();
    public final List<Sent> sent = new ArrayList<>();
    public Consumer<Sent> farEnd = request -> {};

    private final PriorityQueue<Arrival> arrivals =
            new PriorityQueue<>(Comparator.comparingLong(Arrival::at).thenComparingInt(Arrival::order));
    private int order;
    private long now = 10 * MS;
    private long lastArrival;

    public static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    /** A whole frame from its address and PDU in hex. */
    public static byte[] frame(String text) {
        byte[] bytes = hex(text);
        return RtuFrame.wrap(bytes[0] & 0xFF, Arrays.copyOfRange(bytes, 1, bytes.length));
    }

    /** The reply of a slave whose every register holds its own address. */
    public static byte[] addressesAsValues(Sent request) {
        Span read = request.read();
        ByteBuffer pdu = ByteBuffer.allocate(2 + 2 * read.count());
        pdu.put(request.frame()[1]).put((byte) (2 * read.count()));
        IntStream.range(read.address(), read.end()).forEach(address -> pdu.putShort((short) address));
        return RtuFrame.wrap(request.unit(), pdu.array());
    }

    public static byte[] exception(Sent request, int code) {
        return RtuFrame.wrap(request.unit(), new byte[] {(byte) (request.frame()[1] | 0x80), (byte) code});
    }

    public long now() {
        return now;
    }

    public void arrive(long afterMillis, byte[] bytes) {
        arrivals.add(new Arrival(now + afterMillis * MS, order++, bytes));
    }

    public void run(LineProtocol protocol, long millis) {
        run(protocol, millis, () -> false);
    }

    public void run(LineProtocol protocol, long millis, BooleanSupplier done) {
        long end = now + millis * MS;
        int pollsAtOneInstant = 0;
        while (true) {
            long deadline = protocol.poll(now, this::transmit);
            if (done.getAsBoolean() || now >= end) {
                return;
            }
            long next = Math.min(
                    Math.min(deadline, end),
                    arrivals.isEmpty() ? end : arrivals.peek().at());
            pollsAtOneInstant = next <= now ? pollsAtOneInstant + 1 : 0;
            assertThat(pollsAtOneInstant).as("a busy loop").isLessThan(1000);
            now = Math.max(now, next);
            if (!arrivals.isEmpty() && arrivals.peek().at() <= now) {
                byte[] bytes = arrivals.remove().bytes();
                lastArrival = now;
                protocol.onBytes(bytes, bytes.length, now);
            }
        }
    }

    /** Asks as {@link ModbusClient} does. */
    public Outcome ask(Transport transport, int unit, Request request) {
        List<Outcome> outcome = new ArrayList<>();
        do {
            outcome.clear();
            transport.begin(unit, request, Duration.ofMillis(100), now);
            run(
                    transport,
                    100_000,
                    () -> transport.takeOutcome().map(outcome::add).orElse(false));
        } while (outcome.get(0) instanceof Outcome.Postponed);
        return outcome.get(0);
    }

    private void transmit(byte[] frame) {
        if (RtuFrame.isIntact(frame, 0, frame.length)) {
            assertThat(now - lastArrival).as("the gap before a frame").isGreaterThanOrEqualTo(1_822_916);
        }
        Sent request = new Sent(now, frame);
        sent.add(request);
        farEnd.accept(request);
    }
}
