package io.trunkline.simulator.devicenet.tesys;

import static io.trunkline.simulator.devicenet.tesys.Bits.has;

import org.jspecify.annotations.Nullable;

/** What the run bits, the fallback and the reflex stops ask of the outputs. */
final class RunOrder {
    private Rotation commanded = Rotation.NONE;
    private @Nullable Rotation forced;
    private boolean communicationLost;
    private boolean stoppedByReflex1;
    private boolean stoppedByReflex2;

    void command(int register704) {
        Rotation next = commanded.after(has(register704, 0), has(register704, 1));
        if (next != commanded) {
            // A new order starts the motor even while the sensor is still covered.
            stoppedByReflex1 = false;
            stoppedByReflex2 = false;
        }
        commanded = next;
    }

    /** Takes the value of register 682. The run bits stay as they are. */
    void loseCommunication(int fallback) {
        if (fallback == 0) {
            return;
        }
        communicationLost = true;
        forced = switch (fallback) {
            case 1 -> rotation();
            case 2 -> Rotation.NONE;
            case 4 -> Rotation.FORWARD;
            case 5 -> Rotation.REVERSE;
            default -> null;
        };
    }

    void acknowledge() {
        communicationLost = false;
        forced = null;
    }

    /** A rising edge of LI1 or LI2. */
    void onSensor(int input) {
        stoppedByReflex1 |= input == 1;
        stoppedByReflex2 |= rotation() == (input == 1 ? Rotation.FORWARD : Rotation.REVERSE);
    }

    boolean isCommunicationLost() {
        return communicationLost;
    }

    Rotation rotation() {
        return forced == null ? commanded : forced;
    }

    /** The signal of an output assignment from 8 to 13. */
    boolean signal(int assignment) {
        boolean stopped =
                switch (assignment) {
                    case 8, 9 -> stoppedByReflex1;
                    case 10, 11 -> stoppedByReflex2;
                    default -> false;
                };
        return !stopped && rotation() == (assignment % 2 == 0 ? Rotation.FORWARD : Rotation.REVERSE);
    }
}
