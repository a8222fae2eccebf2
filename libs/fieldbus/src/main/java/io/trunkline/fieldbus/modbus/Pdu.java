package io.trunkline.fieldbus.modbus;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The protocol data unit: a function code and its data. */
public final class Pdu {
    public static final int WRITE_COIL = 5;
    public static final int WRITE_REGISTER = 6;
    public static final int WRITE_COILS = 15;
    public static final int WRITE_REGISTERS = 16;
    public static final int EXCEPTION_FLAG = 0x80;
    public static final int EXCEPTION_LENGTH = 2;

    private static final int COIL_ON = 0xFF00;
    private static final int HEAD_LENGTH = 5;

    private Pdu() {}

    public static byte[] encode(Request request) {
        Span span = request.span();
        int dataLength = request instanceof Request.WriteMany ? 1 + span.table().bytesFor(span.count()) : 0;
        ByteBuffer pdu = ByteBuffer.allocate(HEAD_LENGTH + dataLength);
        pdu.put((byte) request.function()).putShort((short) span.address());
        if (request instanceof Request.WriteOne one) {
            pdu.putShort((short) (one.table() == Table.COIL ? one.value() * COIL_ON : one.value()));
        } else {
            pdu.putShort((short) span.count());
        }
        if (request instanceof Request.WriteMany many) {
            pdu.put((byte) (dataLength - 1)).put(pack(many.table(), many.values()));
        }
        return pdu.array();
    }

    /** The read that these bytes ask for, if they are one. */
    public static Optional<Request.Read> decodeRead(byte[] pdu) {
        for (Table table : Table.values()) {
            if (pdu.length == HEAD_LENGTH && pdu[0] == table.readFunction()) {
                try {
                    return Optional.of(new Request.Read(table, word(pdu, 1), word(pdu, 3)));
                } catch (IllegalArgumentException outOfRange) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** The length of a reply that is not an exception. */
    public static int replyLength(Request request) {
        Span span = request.span();
        return request instanceof Request.Read ? 2 + span.table().bytesFor(span.count()) : HEAD_LENGTH;
    }

    /** What a reply says; {@link Outcome.Garbled} unless it fits the request in every field. */
    public static Outcome decodeReply(Request request, byte[] pdu) {
        if (pdu.length == EXCEPTION_LENGTH && (pdu[0] & 0xFF) == (request.function() | EXCEPTION_FLAG)) {
            return new Outcome.Refused(pdu[1] & 0xFF);
        }
        if (pdu.length != replyLength(request) || pdu[0] != request.function()) {
            return new Outcome.Garbled();
        }
        if (request instanceof Request.Read) {
            return (pdu[1] & 0xFF) == pdu.length - 2
                    ? new Outcome.Data(unpack(request.span(), pdu))
                    : new Outcome.Garbled();
        }
        return Arrays.equals(pdu, 0, HEAD_LENGTH, encode(request), 0, HEAD_LENGTH)
                ? new Outcome.Written()
                : new Outcome.Garbled();
    }

    private static byte[] pack(Table table, Values values) {
        byte[] data = new byte[table.bytesFor(values.size())];
        for (int i = 0; i < values.size(); i++) {
            if (table.holdsBits()) {
                data[i / 8] |= (byte) (values.get(i) << (i % 8));
            } else {
                data[2 * i] = (byte) (values.get(i) >> 8);
                data[2 * i + 1] = (byte) values.get(i);
            }
        }
        return data;
    }

    private static Values unpack(Span span, byte[] reply) {
        int[] values = new int[span.count()];
        for (int i = 0; i < values.length; i++) {
            values[i] = span.table().holdsBits() ? (reply[2 + i / 8] >> (i % 8)) & 1 : word(reply, 2 + 2 * i);
        }
        return Values.of(values);
    }

    private static int word(byte[] bytes, int at) {
        return ((bytes[at] & 0xFF) << 8) | (bytes[at + 1] & 0xFF);
    }
}
