package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.link.Bytes;

/** Why a connection to a device could not be made. It is the failure of a future, and has no stack. */
public final class PeerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    PeerException(String reason) {
        super(reason, null, false, false);
    }

    /** The data of an answer that must have some, or else this exception, which says what was being done. */
    static Bytes dataOf(Answer answer, String doing) {
        if (answer instanceof Answer.Data data) {
            return data.bytes();
        }
        if (answer instanceof Answer.Withheld withheld) {
            throw new PeerException(withheld.reason());
        }
        throw new PeerException(
                answer instanceof Answer.Refused ? "it refuses " + doing + " with " + answer : "no reply to " + doing);
    }
}
