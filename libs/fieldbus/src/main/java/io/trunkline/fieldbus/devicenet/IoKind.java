package io.trunkline.fieldbus.devicenet;

import java.util.Locale;

/** The I/O connections of the predefined master/slave set. */
public enum IoKind {
    POLL(0x02, 2),
    STROBE(0x04, 3),
    /** Change of state. */
    COS(0x10, 4),
    CYCLIC(0x20, 4);

    private final int choice;
    private final int instance;

    IoKind(int choice, int instance) {
        this.choice = choice;
        this.instance = instance;
    }

    /** Its bit in an allocation choice. */
    public int choice() {
        return choice;
    }

    /** The instance of the connection object that carries its inputs. Outputs always go by that of {@link #POLL}. */
    public int instance() {
        return instance;
    }

    /** The identifier on which a slave sends this connection's inputs. */
    public int inputId(int slave) {
        int message =
                switch (this) {
                    case POLL -> Identifier.POLL_REPLY;
                    case STROBE -> Identifier.STROBE_REPLY;
                    case COS, CYCLIC -> Identifier.CHANGE;
                };
        return Identifier.group1(message, slave);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
