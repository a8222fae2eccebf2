package io.trunkline.simulator.modbus;

import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.OutOfStepException;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.Transmissions;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Slaves behind one Modbus TCP connection. TCP has its own checksum and no echo, so those faults do nothing. */
public final class TcpUnits implements LineProtocol {
    private static final int HEADER = 7;
    private static final Set<Fault> ON_SERIAL_LINES = EnumSet.of(Fault.DAMAGED, Fault.STRAY_BYTES, Fault.ECHO);

    private final Map<Integer, ? extends SimulatedSlave> slaves;
    private final Transmissions transmissions = new Transmissions();
    private final ByteBuffer request = ByteBuffer.allocate(HEADER + 253);
    private boolean confused;

    public TcpUnits(Map<Integer, ? extends SimulatedSlave> slaves) {
        this.slaves = Map.copyOf(slaves);
    }

    @Override
    public void onBytes(byte[] bytes, int length, long nowNanos) {
        for (int i = 0; i < length && !confused; i++) {
            request.put(bytes[i]);
            if (request.position() >= HEADER) {
                int end = HEADER - 1 + request.getShort(4);
                confused = request.getShort(2) != 0 || end <= HEADER || end > request.capacity();
                if (!confused && request.position() == end) {
                    onRequest(nowNanos);
                    request.clear();
                }
            }
        }
    }

    private void onRequest(long now) {
        SimulatedSlave slave = slaves.get(request.get(HEADER - 1) & 0xFF);
        if (slave == null) {
            return;
        }
        slave.answer(Arrays.copyOfRange(request.array(), HEADER, request.position()), now)
                .ifPresent(answer -> {
                    ByteBuffer reply = ByteBuffer.allocate(HEADER + answer.pdu.length);
                    reply.put(request.array(), 0, HEADER).put(answer.pdu).putShort(4, (short) (answer.pdu.length + 1));
                    Fault fault = ON_SERIAL_LINES.contains(slave.fault()) ? Fault.NONE : slave.fault();
                    transmissions.addReply(now + answer.delayNanos, reply.array(), fault);
                });
    }

    @Override
    public long poll(long nowNanos, Consumer<byte[]> line) {
        if (confused) {
            throw new OutOfStepException("the master sent something that is not Modbus TCP");
        }
        return transmissions.send(nowNanos, line);
    }
}
