package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.simulator.Fault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cuts messages into fragments, and puts I/O fragments together. */
final class Fragments {
    static final int FIRST = 0x00;
    static final int MIDDLE = 0x40;
    static final int LAST = 0x80;
    static final int ACK = 0xC0;
    static final int TYPE = 0xC0;
    static final int COUNT = 0x3F;
    static final int ONLY = 0x3F;

    private static final int IO_PIECE = 7;

    private final Transceiver wire;
    private @Nullable Bytes gathered;
    private int count;

    Fragments(Transceiver wire) {
        this.wire = wire;
    }

    /** Each piece starts with its fragment byte. The message must need two pieces at least. */
    static List<Bytes> cut(Bytes message, int pieceSize) {
        List<Bytes> pieces = new ArrayList<>();
        for (int at = 0; at < message.size(); at += pieceSize) {
            int size = Math.min(pieceSize, message.size() - at);
            int type = at == 0 ? FIRST : at + size == message.size() ? LAST : MIDDLE;
            pieces.add(Bytes.of(type | (pieces.size() & COUNT)).plus(message.slice(at, size)));
        }
        return pieces;
    }

    /** Sends an I/O image, with the node's fault in it. */
    static void sendImage(Transceiver wire, int id, Bytes image) {
        Bytes sent = image;
        if (wire.fault() == Fault.WRONG_SIZE) {
            // A ninth byte has no room in a frame.
            sent = image.size() == CanFrame.MOST_BYTES ? image.slice(0, image.size() - 1) : image.plus(Bytes.of(0));
        }
        if (sent.size() <= CanFrame.MOST_BYTES) {
            wire.send(id, sent);
            return;
        }
        List<Bytes> pieces = cut(sent, IO_PIECE);
        switch (wire.fault()) {
            case LOST_FRAGMENT -> pieces.remove(1);
            case DOUBLED_FRAGMENT -> pieces.add(1, pieces.get(1));
            case SWAPPED_FRAGMENTS -> Collections.swap(pieces, pieces.size() - 2, pieces.size() - 1);
            default -> {}
        }
        pieces.forEach(piece -> wire.send(id, piece));
    }

    /** Takes a frame of a connection of the given size, and gives the image once it is whole. */
    Optional<Bytes> gather(Bytes frame, int connectionSize) {
        if (connectionSize <= CanFrame.MOST_BYTES || frame.size() == 0) {
            gathered = null;
            return Optional.of(frame);
        }
        int mark = frame.get(0);
        Bytes before = gathered;
        gathered = null;
        if (mark == ONLY) {
            return Optional.of(frame.from(1));
        }
        if (mark == FIRST) {
            gathered = frame.from(1);
            count = 0;
            return Optional.empty();
        }
        count = (count + 1) & COUNT;
        if (before != null && mark == (LAST | count)) {
            return Optional.of(before.plus(frame.from(1)));
        }
        if (before != null && mark == (MIDDLE | count) && before.size() < connectionSize) {
            gathered = before.plus(frame.from(1));
        } else {
            wire.violation("the I/O fragment " + frame + " is out of order");
        }
        return Optional.empty();
    }
}
