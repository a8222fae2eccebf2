package io.trunkline.fieldbus.modbus;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;

/** What came of a request. */
public sealed interface Outcome {
    /** Adds a transaction that ended so to the figures of its bus. */
    default void countIn(BusHealth health, int unit) {
        if (this instanceof Silence) {
            health.count(Count.TIMEOUTS, unit);
        } else if (this instanceof Garbled) {
            health.count(Count.BAD_FRAMES, unit);
        } else {
            health.count(Count.REPLIES, unit);
        }
        if (this instanceof Refused refused) {
            health.count(Count.EXCEPTIONS, unit);
            if (refused.isFromGateway()) {
                health.gone(unit);
            }
        }
    }

    /** The answer to a read. */
    record Data(Values values) implements Outcome {}

    /** The slave confirmed a write. */
    record Written() implements Outcome {}

    /** An exception reply. */
    record Refused(int code) implements Outcome {
        private static final int ACKNOWLEDGE = 5;
        private static final int BUSY = 6;
        private static final int GATEWAY_PATH = 10;
        private static final int GATEWAY_TARGET = 11;

        /** Whether the refusal says nothing about the addresses that were asked for. */
        public boolean isBusy() {
            return code == ACKNOWLEDGE || code == BUSY;
        }

        /** Whether a write that is answered so may have been carried out, or may yet be. */
        public boolean leavesItOpen() {
            return code == ACKNOWLEDGE || code == GATEWAY_TARGET;
        }

        /** Whether a gateway speaks, in place of a slave that it cannot reach. */
        public boolean isFromGateway() {
            return code == GATEWAY_PATH || code == GATEWAY_TARGET;
        }

        @Override
        public String toString() {
            String meaning =
                    switch (code) {
                        case 1 -> " (illegal function)";
                        case 2 -> " (illegal address)";
                        case 3 -> " (illegal value)";
                        case 4 -> " (device failure)";
                        case ACKNOWLEDGE -> " (still working)";
                        case BUSY -> " (busy)";
                        case GATEWAY_PATH -> " (the gateway has no path to it)";
                        case GATEWAY_TARGET -> " (it does not answer the gateway)";
                        default -> "";
                    };
            return "exception " + code + meaning;
        }
    }

    /** Nothing came in time. A write may or may not have been carried out. */
    record Silence() implements Outcome {}

    /** Something came, but no good reply. A write may or may not have been carried out. */
    record Garbled() implements Outcome {}

    /** The request was not sent, because the slave had to be asked something else first. Ask again. */
    record Postponed() implements Outcome {}

    /** The request was not sent, and asking again will not help for now. */
    record Withheld(String reason) implements Outcome {}
}
