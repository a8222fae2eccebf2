package io.trunkline.devices.devicenet.digiclip;

import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.link.Bytes;
import java.util.Locale;
import java.util.Optional;

/** An attribute of class 199, which chooses an assembly by its distance from the first of a range (7.1.11). */
enum Selector {
    POLL_OUTPUT(1, 100, 102),
    POLL_INPUT(2, 120, 131),
    STROBE_INPUT(3, 140, 143),
    COS_INPUT(4, 160, 163);

    static final int CLASS = 199;

    private final int id;
    private final int first;
    private final int last;

    Selector(int id, int first, int last) {
        this.id = id;
        this.first = first;
        this.last = last;
    }

    static Selector inputOf(IoKind kind) {
        return switch (kind) {
            case POLL -> POLL_INPUT;
            case STROBE -> STROBE_INPUT;
            case COS, CYCLIC -> COS_INPUT;
        };
    }

    Attribute attribute() {
        return new Attribute(CLASS, 1, id);
    }

    int first() {
        return first;
    }

    int last() {
        return last;
    }

    boolean offers(long instance) {
        return instance >= first && instance <= last;
    }

    /** The instance that a value of the attribute stands for. The manual does not give its width. */
    Optional<Integer> instanceIn(Bytes choice) {
        if (choice.size() < 1 || choice.size() > Integer.BYTES) {
            return Optional.empty();
        }
        return Optional.of(first + choice.number(0, choice.size()))
                .filter(this::offers)
                .map(Long::intValue);
    }

    String parameter() {
        return name().toLowerCase(Locale.ROOT) + "_assembly";
    }
}
