package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;

/** What came of an explicit request. */
public sealed interface Answer {
    /** What a message, from its service on, answers to a request with this service; nothing if it is no reply to that. */
    static Optional<Answer> to(int service, Bytes body) {
        if (body.size() >= 2 && body.get(0) == (Explicit.ERROR | Explicit.REPLY_FLAG)) {
            return Optional.of(new Refused(body.get(1), body.size() > 2 ? body.get(2) : 0xFF));
        }
        return body.size() > 0 && body.get(0) == (service | Explicit.REPLY_FLAG)
                ? Optional.of(new Data(body.from(1)))
                : Optional.empty();
    }

    /** The reply's data. */
    record Data(Bytes bytes) implements Answer {}

    /** An error reply. An additional code of 0xFF means none. */
    record Refused(int general, int additional) implements Answer {
        public static final int ALREADY_SO = 0x0B;
        public static final int STATE_CONFLICT = 0x0C;

        @Override
        public String toString() {
            String meaning =
                    switch (general) {
                        case 0x02 -> "resource unavailable";
                        case 0x04 -> "bad path segment";
                        case 0x05 -> "path unknown";
                        case 0x07 -> "connection lost";
                        case 0x08 -> "service not supported";
                        case 0x09 -> "invalid value";
                        case ALREADY_SO -> "already in that state";
                        case STATE_CONFLICT -> "not in the object's present state";
                        case 0x0D -> "already exists";
                        case 0x0E -> "not settable";
                        case 0x0F -> "not permitted";
                        case 0x10 -> "not in the device's present state";
                        case 0x11 -> "reply too large";
                        case 0x13 -> "too little data";
                        case 0x14 -> "attribute not supported";
                        case 0x15 -> "too much data";
                        case 0x16 -> "no such object";
                        case 0x18 -> "nothing stored";
                        case 0x19 -> "storing failed";
                        case 0x1F -> "the vendor's own";
                        case 0x20 -> "invalid parameter";
                        case 0x2A -> "not supported";
                        default -> "unknown";
                    };
            return "error %02X%s (%s)"
                    .formatted(general, additional == 0xFF ? "" : "/%02X".formatted(additional), meaning);
        }
    }

    /** No whole reply came in time. The request may or may not have been carried out. */
    record Silence() implements Answer {}

    /** The request was not sent. */
    record Withheld(String reason) implements Answer {}
}
