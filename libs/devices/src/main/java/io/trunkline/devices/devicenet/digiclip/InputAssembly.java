package io.trunkline.devices.devicenet.digiclip;

import java.util.List;

/** An input image (7.4): values of four bytes each, then status 1, then the digital inputs. */
record InputAssembly(int instance, List<Measure> values) {
    static final int VALUE_BYTES = 4;
    static final int TAIL_BYTES = 2;

    /** Each layout has two instances in a row: integers, then floats. */
    private static final List<List<Measure>> LAYOUTS = List.of(
            List.of(Measure.GROSS),
            List.of(Measure.NET),
            List.of(Measure.GROSS, Measure.PEAK_MIN, Measure.PEAK_MAX),
            List.of(Measure.GROSS, Measure.PEAK_TO_PEAK),
            List.of(Measure.NET, Measure.PEAK_MIN, Measure.PEAK_MAX),
            List.of(Measure.NET, Measure.PEAK_TO_PEAK));

    static InputAssembly of(Selector selector, int instance) {
        return new InputAssembly(instance, LAYOUTS.get((instance - selector.first()) / 2));
    }

    boolean isFloat() {
        return instance % 2 == 1;
    }

    int size() {
        return values.size() * VALUE_BYTES + TAIL_BYTES;
    }
}
