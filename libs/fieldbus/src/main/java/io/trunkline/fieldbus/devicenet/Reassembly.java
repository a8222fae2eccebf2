package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;

/** Puts the fragments of one connection and direction together again. */
public final class Reassembly {
    public static final int LONGEST_MESSAGE = 4096;

    /** What a fragment did. */
    public enum Step {
        MORE,
        /** {@link #message} has it. */
        WHOLE,
        /** It is the last one again, and is not stored. */
        REPEATED,
        /** One before it is missing, so the message is dropped. */
        GAP,
        /** It belongs to a message that has been dropped, or whose start was missed. */
        ORPHAN
    }

    private Bytes message = Bytes.EMPTY;
    private Bytes last = Bytes.EMPTY;
    private boolean open;

    /** Takes a fragment byte and its piece. */
    public Step add(Bytes fragment) {
        int type = fragment.size() == 0 ? Fragments.ACK : Fragments.typeOf(fragment.get(0));
        if (type == Fragments.FIRST && (fragment.get(0) == 0 || fragment.get(0) == Fragments.ONLY)) {
            boolean repeated = open && fragment.equals(last);
            message = fragment.from(1);
            last = fragment;
            open = fragment.get(0) == 0;
            return repeated ? Step.REPEATED : open ? Step.MORE : Step.WHOLE;
        }
        if (last.size() > 0 && fragment.equals(last)) {
            return Step.REPEATED;
        }
        if (!open) {
            return Step.ORPHAN;
        }
        boolean follows = (type == Fragments.MIDDLE || type == Fragments.LAST)
                && Fragments.countOf(fragment.get(0)) == Fragments.countOf(last.get(0) + 1);
        if (!follows || message.size() > LONGEST_MESSAGE) {
            reset();
            return Step.GAP;
        }
        message = message.plus(fragment.from(1));
        last = fragment;
        open = type == Fragments.MIDDLE;
        return open ? Step.MORE : Step.WHOLE;
    }

    public Bytes message() {
        return message;
    }

    /** Forgets a message that is under way, so that its start cannot be joined to the end of the next. Says if one was. */
    public boolean reset() {
        boolean wasOpen = open;
        open = false;
        last = Bytes.EMPTY;
        return wasOpen;
    }
}
