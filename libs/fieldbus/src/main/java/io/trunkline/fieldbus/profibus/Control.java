package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Arrays;
import java.util.List;

/** The commands of Global_Control. One that lacks Clear means Operate. */
public enum Control {
    CLEAR(0x02),
    UNFREEZE(0x04),
    FREEZE(0x08),
    UNSYNC(0x10),
    SYNC(0x20);

    private final int mask;

    Control(int mask) {
        this.mask = mask;
    }

    /** The commands in the first byte of a Global_Control. */
    public static List<Control> in(int command) {
        return Arrays.stream(values())
                .filter(each -> (command & each.mask) != 0)
                .toList();
    }

    /** The data of a Global_Control. No groups at all means every slave. */
    static Bytes encode(List<Control> commands, int groups) {
        return Bytes.of(commands.stream().mapToInt(each -> each.mask).reduce(0, (a, b) -> a | b), groups);
    }
}
