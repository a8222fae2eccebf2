package io.trunkline.devices.remio;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Point;
import io.trunkline.devices.Reading;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the manuals call the command word. It tells how a unit is configured, and no faults. */
public record StatusWord(int bits) {
    private static final int INVERTED = 0x0001;
    private static final int TPO_MODULES = 0x0700;
    private static final int SWITCH_ON = 0x0800;
    private static final int TPO_PER_MODULE = 16;
    private static final String WORD = "status_word";

    private record Flag(String name, int mask) {}

    private static final List<Flag> FLAGS = List.of(
            new Flag("logic_inverted", INVERTED),
            new Flag("base_is_tpo", 0x0100),
            new Flag("tpo_option_1", 0x0200),
            new Flag("tpo_option_2", 0x0400),
            new Flag("sw1_1_on", SWITCH_ON));

    static final List<Point> POINTS = Stream.concat(
                    Stream.of(Point.plain(WORD, DataType.UINT16)),
                    FLAGS.stream().map(flag -> Point.plain(flag.name(), DataType.BOOL)))
            .toList();

    public boolean isInverted() {
        return (bits & INVERTED) != 0;
    }

    public boolean isSwitchOn() {
        return (bits & SWITCH_ON) != 0;
    }

    public boolean fits(Variant variant) {
        return Integer.bitCount(bits & TPO_MODULES) * TPO_PER_MODULE == variant.tpoCount();
    }

    public Map<String, Reading> readings() {
        Map<String, Reading> readings = new HashMap<>();
        readings.put(WORD, Reading.good((long) bits));
        FLAGS.forEach(flag -> readings.put(flag.name(), Reading.good((bits & flag.mask()) != 0)));
        return readings;
    }
}
