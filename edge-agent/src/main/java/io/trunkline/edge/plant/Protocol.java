package io.trunkline.edge.plant;

import io.trunkline.fieldbus.link.CharacterFormat;
import java.util.List;
import java.util.Locale;

/** What a bus speaks. */
public enum Protocol {
    MODBUS_RTU,
    MODBUS_TCP,
    DEVICENET,
    PROFIBUS_DP;

    public static final List<Integer> CAN_BAUDS = List.of(125_000, 250_000, 500_000);

    public static final List<Integer> PROFIBUS_BAUDS =
            List.of(9600, 19_200, 45_450, 93_750, 187_500, 500_000, 1_500_000, 3_000_000, 6_000_000, 12_000_000);

    /** The second is for a pseudo-terminal, which has no parity. */
    public static final List<CharacterFormat> PROFIBUS_FORMATS =
            List.of(CharacterFormat.EVEN_PARITY, CharacterFormat.NO_PARITY);

    /** 126 is for a slave that has yet to be given an address, and 127 for all. */
    public static final int HIGHEST_PROFIBUS_ADDRESS = 125;

    /** The rates that serial adapters and Modbus devices have in common. */
    public static final List<Integer> SERIAL_BAUDS = List.of(
            300, 600, 1200, 2400, 4800, 9600, 14_400, 19_200, 28_800, 38_400, 57_600, 76_800, 115_200, 230_400, 460_800,
            921_600);

    /** The character format of a line whose plant file gives none. */
    public CharacterFormat usualFormat() {
        return this == PROFIBUS_DP ? CharacterFormat.EVEN_PARITY : CharacterFormat.NO_PARITY;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
