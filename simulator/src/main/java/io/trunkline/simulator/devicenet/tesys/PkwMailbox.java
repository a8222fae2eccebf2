package io.trunkline.simulator.devicenet.tesys;

import io.trunkline.fieldbus.link.Bytes;

/** Access to registers through eight bytes of each I/O image. */
final class PkwMailbox {
    static final int SIZE = 8;

    private static final int READ_ONE = 0x25;
    private static final int READ_TWO = 0x26;
    private static final int WRITE_ONE = 0x2A;
    private static final int WRITE_TWO = 0x2B;
    private static final int ERROR = 0x4E;
    private static final int TOGGLE = 0x80;
    private static final int NOT_ALL_FOUND = 7;
    /** So the reply to the poll that brings a request still holds the answer to the one before. */
    private static final long ANSWER_NANOS = 5_000_000;

    private final RegisterFile registers;
    private int lastFunctionByte;
    private Bytes shown = Bytes.zeros(SIZE);
    private Bytes coming = shown;
    private long nanosToAnswer;
    private int nextError;

    PkwMailbox(RegisterFile registers) {
        this.registers = registers;
    }

    /** Only a change of the function or its toggle is a new request; another register or value is not. */
    void take(Bytes request) {
        if (request.get(3) != lastFunctionByte) {
            lastFunctionByte = request.get(3);
            coming = answer(request);
            nanosToAnswer = ANSWER_NANOS;
        }
    }

    private Bytes answer(Bytes request) {
        int function = request.get(3) & ~TOGGLE;
        if (function == 0) {
            return reply(request, function, 0);
        }
        int first = (int) request.number(0, 2);
        int count = function == READ_TWO || function == WRITE_TWO ? 2 : 1;
        boolean writes = function == WRITE_ONE || function == WRITE_TWO;
        int error = writes || function == READ_ONE || function == READ_TWO
                ? errorOf(request, count, writes)
                : Verdict.INVALID.pkwCode();
        if (error != 0) {
            return reply(request, ERROR, error);
        }
        long data = 0;
        for (int i = 0; i < count; i++) {
            if (writes) {
                registers.write(first + i, word(request, i));
            } else {
                data |= (long) registers.read(first + i) << (Short.SIZE * i);
            }
        }
        return reply(request, function, data);
    }

    private int errorOf(Bytes request, int count, boolean writes) {
        int error = nextError;
        nextError = 0;
        int first = (int) request.number(0, 2);
        if (error == 0 && !(registers.exists(first) && registers.exists(first + count - 1))) {
            error = count == 2 ? NOT_ALL_FOUND : Verdict.NOT_FOUND.pkwCode();
        }
        for (int i = 0; writes && error == 0 && i < count; i++) {
            error = registers.check(first + i, word(request, i)).pkwCode();
        }
        return error;
    }

    private static int word(Bytes request, int index) {
        return (int) request.number(4 + 2 * index, 2);
    }

    private static Bytes reply(Bytes request, int function, long data) {
        return request.slice(0, 2)
                .plus(Bytes.of(0, (request.get(3) & TOGGLE) | function))
                .plus(Bytes.ofNumber(data, 4));
    }

    void run(long nanos) {
        nanosToAnswer = Math.max(0, nanosToAnswer - nanos);
        if (nanosToAnswer == 0) {
            shown = coming;
        }
    }

    Bytes response() {
        return shown;
    }

    void failNext(int code) {
        nextError = code;
    }

    void powerUp() {
        lastFunctionByte = 0;
        shown = Bytes.zeros(SIZE);
        coming = shown;
    }
}
