package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;

/** Service, class and status codes of explicit messages. */
final class Codes {
    static final int GET_ALL = 0x01;
    static final int RESET = 0x05;
    static final int GET = 0x0E;
    static final int SET = 0x10;
    static final int ALLOCATE = 0x4B;
    static final int RELEASE = 0x4C;
    static final int OPEN = 0x4B;
    static final int CLOSE = 0x4C;
    static final int REPLY = 0x80;
    static final int ERROR_REPLY = 0x94;

    static final int IDENTITY = 1;
    static final int DEVICENET = 3;
    static final int ASSEMBLY = 4;
    static final int CONNECTION = 5;
    static final int ACK_HANDLER = 0x2B;

    static final int UNAVAILABLE = 0x02;
    static final int NO_SUCH_SERVICE = 0x08;
    static final int INVALID_VALUE = 0x09;
    static final int ALREADY_SO = 0x0B;
    static final int STATE_CONFLICT = 0x0C;
    static final int NOT_SETTABLE = 0x0E;
    static final int TOO_LITTLE = 0x13;
    static final int NO_SUCH_ATTRIBUTE = 0x14;
    static final int TOO_MUCH = 0x15;
    static final int NO_SUCH_OBJECT = 0x16;
    static final int INVALID_PARAMETER = 0x20;

    private Codes() {}

    /** The body of the reply to a request. */
    static Bytes reply(Request request, SimulatedDevice.Reply reply) {
        return reply.status() == 0 ? Bytes.of(request.service() | REPLY).plus(reply.data()) : error(reply.status());
    }

    static Bytes error(int general) {
        return error(general, 0xFF);
    }

    static Bytes error(int general, int additional) {
        return Bytes.of(ERROR_REPLY, general, additional);
    }

    /** The status for data that do not have the size wanted. */
    static int wrongSize(Bytes data, int wanted) {
        return data.size() < wanted ? TOO_LITTLE : TOO_MUCH;
    }
}
