package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.profibus.Telegram.Format;
import java.time.Duration;

/**
 * Cuts bytes into telegrams, the same however they arrive. A PC cannot see the idle time between telegrams, so where
 * one does not check out, one byte is dropped and the next is tried.
 */
public final class TelegramFramer {
    /** After this much silence, no more of a telegram will come. */
    public static final long QUIET_NANOS = Duration.ofMillis(100).toNanos();

    /** Why bytes were dropped. */
    public enum Damage {
        NOISE("noise"),
        CUT("a cut telegram"),
        WRONG_CHECKSUM("a telegram with a wrong checksum");

        private final String words;

        Damage(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /** Hears of every byte once, in order, and must not call the framer back. Offsets count from 0. */
    public interface Ear {
        void onTelegram(Telegram telegram, long offset);

        void onDropped(Damage damage, long offset, int length);
    }

    private static final int SD1 = 0x10;
    private static final int SD2 = 0x68;
    private static final int SD3 = 0xA2;
    private static final int SD4 = 0xDC;
    private static final int SC = 0xE5;
    private static final int LONGEST_RUN = 256;

    // What a check finds, where it does not find a telegram's length.
    private static final int UNFINISHED = 0;
    private static final int NO_TELEGRAM = -1;
    private static final int NO_END = -2;
    private static final int BAD_SUM = -3;

    private final Ear ear;
    private final byte[] buffer = new byte[2048];
    private int start;
    private int end;
    private long offset;

    /** Whether the last thing on the line, glitches aside, was a good telegram. */
    private boolean inStep;

    private boolean afterAcknowledgement;
    private Damage damage = Damage.NOISE;
    private int dropped;
    /** Where the damaged telegram that is being dropped should have ended. */
    private long damageEnd;

    public TelegramFramer(Ear ear) {
        this.ear = ear;
    }

    public void onBytes(byte[] bytes, int length) {
        int taken = 0;
        while (taken < length) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
            int count = Math.min(length - taken, buffer.length - end);
            System.arraycopy(bytes, taken, buffer, end, count);
            end += count;
            taken += count;
            cut(false);
        }
    }

    /** The line has gone quiet: what is unfinished will stay so. */
    public void flush() {
        cut(true);
        reportDropped();
        damageEnd = offset;
    }

    /** Our own request has gone out unheard, so an E5 that comes next stands beside a good telegram. */
    public void expectReply() {
        flush();
        inStep = true;
        afterAcknowledgement = false;
    }

    /** Whether the ear has heard of every byte. */
    public boolean isEmpty() {
        return start == end && dropped == 0;
    }

    /** Whether what waits may be the first piece of a telegram. */
    boolean holdsAPiece() {
        return start < end;
    }

    private void cut(boolean quiet) {
        while (start < end) {
            int first = at(start);
            int found = first == SC || first == SD4 ? checkUnguarded(first) : check(start);
            if (found > 0) {
                deliver(first, found);
            } else if (found == UNFINISHED && !quiet) {
                return;
            } else {
                drop(first, found);
            }
        }
    }

    /** E5 and DC have no checksum and occur in data, so they need a good neighbour. */
    private int checkUnguarded(int first) {
        int length = first == SC ? 1 : checkToken(start);
        if (length <= 0 || (inStep && !(first == SC && afterAcknowledgement))) {
            return length;
        }
        if (offset < damageEnd) {
            return NO_TELEGRAM;
        }
        int next = start + length;
        if (next == end) {
            return UNFINISHED;
        }
        int neighbour = first == SD4 && at(next) == SD4 ? checkNextToken(next) : check(next);
        return neighbour > 0 ? length : neighbour == UNFINISHED ? UNFINISHED : NO_TELEGRAM;
    }

    private int checkToken(int from) {
        if (end - from < 3) {
            return UNFINISHED;
        }
        return at(from + 1) < Telegram.BROADCAST && at(from + 2) < Telegram.BROADCAST ? 3 : NO_TELEGRAM;
    }

    /** Masters with nothing to ask send only tokens, each from the station that got the last. */
    private int checkNextToken(int from) {
        int length = checkToken(from);
        return length > 0 && at(from + 2) != at(from - 2) ? NO_TELEGRAM : length;
    }

    private int check(int from) {
        int length = claimedLength(from);
        if (length <= 0) {
            return length;
        }
        if (end - from < length) {
            return UNFINISHED;
        }
        int body = from + (at(from) == SD2 ? 4 : 1);
        int sum = from + length - 2;
        if (at(sum + 1) != Telegram.END) {
            return NO_END;
        }
        if (Telegram.checksum(buffer, body, sum) != buffer[sum]) {
            return BAD_SUM;
        }
        int saps = (at(body) >> 7) + (at(body + 1) >> 7);
        return body + 3 + saps <= sum ? length : NO_TELEGRAM;
    }

    private int claimedLength(int from) {
        return switch (at(from)) {
            case SD1 -> 6;
            case SD3 -> 14;
            case SD2 -> {
                if (end - from < 4) {
                    yield UNFINISHED;
                }
                int length = at(from + 1);
                boolean sound = length == at(from + 2) && at(from + 3) == SD2;
                yield sound && length > 3 && length <= Telegram.LONGEST_DATA + 3 ? length + 6 : NO_TELEGRAM;
            }
            default -> NO_TELEGRAM;
        };
    }

    private void deliver(int first, int length) {
        reportDropped();
        Telegram telegram =
                switch (first) {
                    case SC -> Telegram.ACKNOWLEDGEMENT;
                    case SD4 -> Telegram.token(at(start + 1), at(start + 2));
                    case SD2 -> decode(Format.SD2, start + 4, start + length - 2);
                    default -> decode(first == SD1 ? Format.SD1 : Format.SD3, start + 1, start + length - 2);
                };
        start += length;
        offset += length;
        damageEnd = offset;
        inStep = true;
        afterAcknowledgement = first == SC;
        ear.onTelegram(telegram, offset - length);
    }

    private Telegram decode(Format format, int body, int sum) {
        int data = body + 3;
        int dsap = at(body) >= Telegram.HAS_SAP ? at(data++) : Telegram.NONE;
        int ssap = at(body + 1) >= Telegram.HAS_SAP ? at(data++) : Telegram.NONE;
        int to = at(body) & ~Telegram.HAS_SAP;
        int from = at(body + 1) & ~Telegram.HAS_SAP;
        return new Telegram(format, to, from, at(body + 2), dsap, ssap, Bytes.copyOf(buffer, data, sum - data));
    }

    private void drop(int first, int found) {
        if (offset >= damageEnd) {
            int claimed = claimedLength(start);
            // One start byte alone shows a telegram only where one was due.
            boolean begun = (first == SD2 && claimed > 0) || (inStep && claimed != NO_TELEGRAM);
            Damage now = found == BAD_SUM
                    ? Damage.WRONG_CHECKSUM
                    : begun && found != NO_TELEGRAM ? Damage.CUT : Damage.NOISE;
            if (now != Damage.NOISE || damage != Damage.NOISE || dropped == LONGEST_RUN) {
                reportDropped();
            }
            damage = now;
            damageEnd = now == Damage.NOISE ? offset : offset + Math.max(claimed, 4);
        }
        // A driver that switches on or off makes these two.
        inStep &= first == 0 || first == 0xFF;
        dropped++;
        start++;
        offset++;
    }

    private void reportDropped() {
        if (dropped > 0) {
            ear.onDropped(damage, offset - dropped, dropped);
            dropped = 0;
        }
    }

    private int at(int index) {
        return buffer[index] & 0xFF;
    }
}
