package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;

/** A node's way online: it asks twice whether its MAC ID is taken, and then defends it. */
final class DuplicateCheck {
    private static final int RESPONSE = 0x80;
    private static final int SIZE = 7;

    private enum State {
        CHECKING,
        ONLINE,
        FAULTED
    }

    private final Transceiver wire;
    private final int id;
    private final Bytes signature;
    private State state = State.CHECKING;
    private int asked;
    private long due;

    DuplicateCheck(Transceiver wire, int mac, int vendor, long serial) {
        this.wire = wire;
        this.id = Ids.duplicateCheck(mac);
        this.signature = Bytes.ofNumber(vendor, 2).plus(Bytes.ofNumber(serial, 4));
    }

    void skip() {
        state = State.ONLINE;
    }

    boolean online() {
        return state == State.ONLINE;
    }

    boolean faulted() {
        return state == State.FAULTED;
    }

    void onFrame(Bytes data) {
        if (data.size() != SIZE) {
            wire.violation("a duplicate MAC ID check of " + data.size() + " bytes");
        } else if (online() && (data.get(0) & RESPONSE) == 0) {
            wire.send(id, Bytes.of(RESPONSE).plus(signature));
        } else {
            state = State.FAULTED;
        }
    }

    long poll() {
        if (state == State.CHECKING && wire.now() >= due) {
            if (asked++ == 2) {
                state = State.ONLINE;
            } else {
                wire.send(id, Bytes.of(0).plus(signature));
                due = wire.now() + Transceiver.SECOND;
            }
        }
        return state == State.CHECKING ? due : Transceiver.NEVER;
    }
}
