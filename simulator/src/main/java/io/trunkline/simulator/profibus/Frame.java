package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;

/** A telegram that has a checksum: SD1, SD2 or SD3. */
record Frame(int to, int from, int control, int dsap, int ssap, Bytes data) {
    static final int NO_SAP = -1;
    static final int BROADCAST = 127;
    static final int TOKEN = 0xDC;
    static final Bytes ACKNOWLEDGEMENT = Bytes.of(0xE5);

    static final int REQUEST = 0x40;
    static final int FCB = 0x20;
    static final int FCV = 0x10;
    static final int SDN_LOW = 4;
    static final int SDN_HIGH = 6;
    static final int FDL_STATUS = 9;
    static final int SRD_LOW = 0xC;
    static final int SRD_HIGH = 0xD;

    static final int OK = 0;
    static final int RR = 2;
    static final int RS = 3;
    static final int DL = 8;
    static final int DH = 0xA;

    static final int SET_SLAVE_ADD = 55;
    static final int RD_INP = 56;
    static final int RD_OUTP = 57;
    static final int GLOBAL_CONTROL = 58;
    static final int GET_CFG = 59;
    static final int SLAVE_DIAG = 60;
    static final int SET_PRM = 61;
    static final int CHK_CFG = 62;
    static final int MASTER_SAP = 62;

    private static final int SD1 = 0x10;
    private static final int SD2 = 0x68;
    private static final int SD3 = 0xA2;
    private static final int END = 0x16;
    private static final int HAS_SAP = 0x80;
    private static final int HEAD = 3;
    private static final int SD3_BODY = 11;
    private static final int LONGEST_BODY = 249;

    /** How many bytes the telegram at the start has, as far as can be told yet; 0 if none starts there. */
    static int sizeAtStartOf(Bytes bytes) {
        return switch (bytes.get(0)) {
            case TOKEN -> 3;
            case SD1 -> HEAD + 3;
            case SD3 -> SD3_BODY + 3;
            case SD2 -> {
                if (bytes.size() < 4) {
                    yield 4;
                }
                int body = bytes.get(1);
                yield body > HEAD && body <= LONGEST_BODY && bytes.get(2) == body && bytes.get(3) == SD2 ? body + 6 : 0;
            }
            default -> 0;
        };
    }

    /** Empty unless the bytes are exactly one sound frame. */
    static Optional<Frame> read(Bytes bytes) {
        if (bytes.size() < HEAD + 3 || sizeAtStartOf(bytes) != bytes.size()) {
            return Optional.empty();
        }
        int start = bytes.get(0) == SD2 ? 4 : 1;
        Bytes body = bytes.slice(start, bytes.size() - start - 2);
        boolean hasDsap = body.get(0) >= HAS_SAP;
        boolean hasSsap = body.get(1) >= HAS_SAP;
        int dataAt = HEAD + (hasDsap ? 1 : 0) + (hasSsap ? 1 : 0);
        if (!bytes.from(bytes.size() - 2).equals(tail(body)) || dataAt > body.size()) {
            return Optional.empty();
        }
        return Optional.of(new Frame(
                body.get(0) & ~HAS_SAP,
                body.get(1) & ~HAS_SAP,
                body.get(2),
                hasDsap ? body.get(HEAD) : NO_SAP,
                hasSsap ? body.get(dataAt - 1) : NO_SAP,
                body.from(dataAt)));
    }

    int function() {
        return control & 0xF;
    }

    boolean has(int controlBits) {
        return (control & controlBits) != 0;
    }

    boolean wantsNoReply() {
        return function() == SDN_LOW || function() == SDN_HIGH;
    }

    Bytes reply(int status, Bytes answer) {
        return new Frame(from, to, status, ssap, dsap, answer).bytes();
    }

    Bytes shortReply(int status) {
        return new Frame(from, to, status, NO_SAP, NO_SAP, Bytes.EMPTY).bytes();
    }

    Bytes bytes() {
        Bytes body = Bytes.of(dsap == NO_SAP ? to : to | HAS_SAP, ssap == NO_SAP ? from : from | HAS_SAP, control)
                .plus(dsap == NO_SAP ? Bytes.EMPTY : Bytes.of(dsap))
                .plus(ssap == NO_SAP ? Bytes.EMPTY : Bytes.of(ssap))
                .plus(data);
        Bytes start =
                switch (body.size()) {
                    case HEAD -> Bytes.of(SD1);
                    case SD3_BODY -> Bytes.of(SD3);
                    default -> Bytes.of(SD2, body.size(), body.size(), SD2);
                };
        return start.plus(body).plus(tail(body));
    }

    private static Bytes tail(Bytes body) {
        int sum = 0;
        for (int i = 0; i < body.size(); i++) {
            sum += body.get(i);
        }
        return Bytes.of(sum, END);
    }
}
