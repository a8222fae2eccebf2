package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;

/**
 * One telegram of the data link layer. A field that its format lacks is {@link #NONE}.
 *
 * @param control the frame control byte, FC
 * @param data what follows the SAPs
 */
public record Telegram(Format format, int to, int from, int control, int dsap, int ssap, Bytes data) {
    public static final int NONE = -1;
    public static final int BROADCAST = 127;
    /** The most that a telegram carries, its SAPs included. */
    public static final int LONGEST_DATA = 246;

    /** The short acknowledgement, E5. */
    public static final Telegram ACKNOWLEDGEMENT = new Telegram(Format.SC, NONE, NONE, NONE, NONE, NONE, Bytes.EMPTY);

    // The high bits of FC.
    public static final int REQUEST = 0x40;
    public static final int FCB = 0x20;
    public static final int FCV = 0x10;

    // The functions of a request.
    public static final int SDN_LOW = 0x4;
    public static final int SDN_HIGH = 0x6;
    public static final int FDL_STATUS = 0x9;
    public static final int SRD_LOW = 0xC;
    public static final int SRD_HIGH = 0xD;

    // The functions of a reply.
    public static final int OK = 0x0;
    public static final int USER_ERROR = 0x1;
    public static final int NO_RESOURCE = 0x2;
    public static final int SERVICE_INACTIVE = 0x3;
    public static final int DATA_LOW = 0x8;
    public static final int NO_DATA = 0x9;
    public static final int DATA_HIGH = 0xA;
    public static final int NOT_TAKEN_LOW = 0xC;
    public static final int NOT_TAKEN_HIGH = 0xD;

    static final int END = 0x16;
    static final int HAS_SAP = 0x80;

    /** The formats, by their start delimiters. */
    public enum Format {
        /** No data. */
        SD1(0x10),
        /** Data of any length. */
        SD2(0x68),
        /** Eight bytes of data. */
        SD3(0xA2),
        /** The token. */
        SD4(0xDC),
        /** The short acknowledgement. */
        SC(0xE5);

        private final int start;

        Format(int start) {
            this.start = start;
        }
    }

    public Telegram {
        if (format != Format.SC && (to < 0 || to > BROADCAST || from < 0 || from > BROADCAST)) {
            throw new IllegalArgumentException("PROFIBUS addresses are 0 to 127, not " + from + " and " + to);
        }
        int carried = carried(dsap, ssap, data);
        boolean fits =
                switch (format) {
                    case SD1, SD4, SC -> carried == 0;
                    case SD2 -> carried > 0 && carried <= LONGEST_DATA;
                    case SD3 -> carried == 8;
                };
        if (!fits) {
            throw new IllegalArgumentException("A telegram " + format + " cannot carry " + carried + " bytes");
        }
    }

    /** SD2, or SD1 where there is nothing to carry. */
    public static Telegram of(int to, int from, int control, int dsap, int ssap, Bytes data) {
        Format format = carried(dsap, ssap, data) == 0 ? Format.SD1 : Format.SD2;
        return new Telegram(format, to, from, control, dsap, ssap, data);
    }

    public static Telegram token(int to, int from) {
        return new Telegram(Format.SD4, to, from, NONE, NONE, NONE, Bytes.EMPTY);
    }

    /** The reply to this request. One without data has no SAPs either. */
    public Telegram reply(int replyControl, Bytes replyData) {
        boolean bare = replyData.size() == 0;
        return of(from, to, replyControl, bare ? NONE : ssap, bare ? NONE : dsap, replyData);
    }

    public boolean isToken() {
        return format == Format.SD4;
    }

    public boolean isRequest() {
        return control != NONE && (control & REQUEST) != 0;
    }

    /** E5 is a reply too. */
    public boolean isReply() {
        return !isToken() && !isRequest();
    }

    /** The low half of FC; that of E5 is {@link #OK}. */
    public int function() {
        return control == NONE ? OK : control & 0x0F;
    }

    public boolean awaitsReply() {
        return isRequest() && to != BROADCAST && function() != SDN_LOW && function() != SDN_HIGH;
    }

    /** Whether this reply says that its sender is a master. */
    public boolean isFromAMaster() {
        return control != NONE && isReply() && (control & (FCB | FCV)) != 0;
    }

    public boolean announcesDiagnosis() {
        return isReply() && (function() == DATA_HIGH || function() == NOT_TAKEN_HIGH);
    }

    /** Why this reply turns its request down, if it does. */
    public Optional<String> refusal() {
        if (!isReply()) {
            return Optional.empty();
        }
        return switch (function()) {
            case OK, DATA_LOW, NO_DATA, DATA_HIGH -> Optional.empty();
            case USER_ERROR -> Optional.of("user error (UE)");
            case NO_RESOURCE -> Optional.of("no resource (RR)");
            case SERVICE_INACTIVE -> Optional.of("service not active (RS)");
            case NOT_TAKEN_LOW, NOT_TAKEN_HIGH -> Optional.of("data not taken (RDL or RDH)");
            default -> Optional.of("the unknown reply code " + function());
        };
    }

    /** What this request asks for, if it is a service of DP-V0. */
    public Optional<Service> service() {
        return Service.of(this);
    }

    /** Whether this can be the reply to that request. E5 names nobody, so it fits any that needs no data. */
    public boolean answers(Telegram request) {
        if (!isReply() || !request.awaitsReply()) {
            return false;
        }
        if (format == Format.SC) {
            return request.function() != FDL_STATUS;
        }
        boolean sapsFit = format == Format.SD1
                || (request.function() != FDL_STATUS && dsap == request.ssap && ssap == request.dsap);
        return from == request.to && to == request.from && sapsFit;
    }

    /** Its length on the wire, in bytes. */
    public int size() {
        return switch (format) {
            case SD1, SD3 -> 6 + carried(dsap, ssap, data);
            case SD2 -> 9 + carried(dsap, ssap, data);
            case SD4 -> 3;
            case SC -> 1;
        };
    }

    public byte[] encode() {
        byte[] bytes = new byte[size()];
        bytes[0] = (byte) format.start;
        if (format == Format.SC) {
            return bytes;
        }
        int body = format == Format.SD2 ? 4 : 1;
        bytes[body] = (byte) (dsap == NONE ? to : to | HAS_SAP);
        bytes[body + 1] = (byte) (ssap == NONE ? from : from | HAS_SAP);
        if (format == Format.SD4) {
            return bytes;
        }
        if (format == Format.SD2) {
            bytes[1] = (byte) (bytes.length - 6);
            bytes[2] = bytes[1];
            bytes[3] = bytes[0];
        }
        int at = body + 2;
        bytes[at++] = (byte) control;
        if (dsap != NONE) {
            bytes[at++] = (byte) dsap;
        }
        if (ssap != NONE) {
            bytes[at++] = (byte) ssap;
        }
        System.arraycopy(data.toArray(), 0, bytes, at, data.size());
        bytes[bytes.length - 2] = checksum(bytes, body, bytes.length - 2);
        bytes[bytes.length - 1] = END;
        return bytes;
    }

    static byte checksum(byte[] bytes, int start, int end) {
        int sum = 0;
        for (int i = start; i < end; i++) {
            sum += bytes[i];
        }
        return (byte) sum;
    }

    private static int carried(int dsap, int ssap, Bytes data) {
        return (dsap == NONE ? 0 : 1) + (ssap == NONE ? 0 : 1) + data.size();
    }
}
