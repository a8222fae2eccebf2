package io.trunkline.devices.devicenet.digiclip;

import io.trunkline.fieldbus.devicenet.Attribute;
import java.util.Locale;

/** The measured values, each with the attribute of its integer form. */
enum Measure {
    // The table in 7.3.3 puts gross and net on the peaks' paths; these are those of 7.4 and the worked frames.
    GROSS(101, 1),
    NET(101, 2),
    PEAK_MAX(104, 1),
    PEAK_MIN(104, 2),
    PEAK_TO_PEAK(104, 3);

    private final int classId;
    private final int id;

    Measure(int classId, int id) {
        this.classId = classId;
        this.id = id;
    }

    Attribute asInteger() {
        return new Attribute(classId, 1, id);
    }

    Attribute asFloat() {
        return new Attribute(classId, 2, id);
    }

    String point() {
        return name().toLowerCase(Locale.ROOT);
    }
}
