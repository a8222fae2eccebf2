package io.trunkline.fieldbus.modbus.rtu;

import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Pdu;
import io.trunkline.fieldbus.modbus.Request;
import java.util.Optional;
import java.util.function.IntConsumer;

/** Picks the reply to one request, and the request's echo, out of whatever the line delivers. */
final class ReplyFramer {
    /** What is known of the adapter: a two-wire one may hear itself. */
    enum Echo {
        UNKNOWN,
        PRESENT,
        ABSENT
    }

    private enum Match {
        NO,
        SO_FAR,
        YES
    }

    private final int unit;
    private final Request request;
    private final byte[] sent;
    private final Echo echo;
    private final Inbox inbox = new Inbox();
    private final IntConsumer others;
    private boolean echoed;
    private boolean replyBegan;
    private int skipped;

    /** Bytes that are neither echo nor reply go to {@code others}, in order. */
    ReplyFramer(int unit, Request request, Echo echo, IntConsumer others) {
        this.unit = unit;
        this.request = request;
        this.echo = echo;
        this.others = others;
        sent = RtuFrame.wrap(unit, Pdu.encode(request));
    }

    byte[] requestFrame() {
        return sent;
    }

    Optional<Outcome> onBytes(byte[] bytes, int length) {
        inbox.add(bytes, length);
        return search(false);
    }

    /** Ends the wait. A reply may still be found, behind bytes that looked like the start of something longer. */
    Outcome giveUp() {
        return search(true).orElse(replyBegan ? new Outcome.Garbled() : new Outcome.Silence());
    }

    /** Passes on what came after the reply. */
    void passOnTheRest() {
        while (inbox.size() > 0) {
            skip();
        }
    }

    boolean isInsideReply() {
        return startsLikeTheReply();
    }

    boolean sawEcho() {
        return echoed;
    }

    /** Whether so little came before the reply that it cannot have been an echo, even a damaged one. */
    boolean ruledOutEcho() {
        return !echoed && skipped < sent.length / 2;
    }

    private Optional<Outcome> search(boolean last) {
        while (inbox.size() > 0) {
            Match asEcho = matchEcho(last);
            Match asReply = matchReply(last);
            // Both can match: for functions 5 and 6 always, and for a few reads by a coincidence of the CRC.
            if (asReply == Match.YES && (asEcho == Match.NO || echo == Echo.ABSENT)) {
                int length = replyLength();
                Outcome outcome = Pdu.decodeReply(request, inbox.pdu(length));
                inbox.drop(length);
                return Optional.of(outcome);
            } else if (asEcho == Match.YES && (asReply != Match.SO_FAR || echo != Echo.ABSENT)) {
                echoed = true;
                inbox.drop(sent.length);
            } else if (asEcho == Match.SO_FAR || asReply == Match.SO_FAR) {
                break;
            } else {
                replyBegan |= startsLikeTheReply() && !couldBeADamagedEcho();
                skip();
            }
        }
        return Optional.empty();
    }

    private Match matchEcho(boolean last) {
        if (echoed || !inbox.agreesWith(sent)) {
            return Match.NO;
        }
        return inbox.size() >= sent.length ? Match.YES : unfinished(last);
    }

    private Match matchReply(boolean last) {
        if (inbox.get(0) != unit) {
            return Match.NO;
        }
        if (inbox.size() < 3) {
            return unfinished(last);
        }
        if (!startsLikeTheReply()) {
            return Match.NO;
        }
        if (inbox.size() < replyLength()) {
            return unfinished(last);
        }
        return inbox.startsWithFrame(replyLength()) ? Match.YES : Match.NO;
    }

    private boolean startsLikeTheReply() {
        if (inbox.size() < 3 || inbox.get(0) != unit) {
            return false;
        }
        if (isException()) {
            return true;
        }
        int third = request instanceof Request.Read ? Pdu.replyLength(request) - 2 : sent[2] & 0xFF;
        return inbox.get(1) == request.function() && inbox.get(2) == third;
    }

    private boolean couldBeADamagedEcho() {
        return !echoed && echo != Echo.ABSENT && inbox.get(1) == sent[1] && inbox.get(2) == (sent[2] & 0xFF);
    }

    private boolean isException() {
        return inbox.get(1) == (request.function() | Pdu.EXCEPTION_FLAG);
    }

    private int replyLength() {
        return RtuFrame.OVERHEAD + (isException() ? Pdu.EXCEPTION_LENGTH : Pdu.replyLength(request));
    }

    private static Match unfinished(boolean last) {
        return last ? Match.NO : Match.SO_FAR;
    }

    private void skip() {
        others.accept(inbox.get(0));
        inbox.drop(1);
        skipped++;
    }
}
