package io.trunkline.edge.plant;

import java.util.List;
import java.util.Locale;

/** What a bus speaks. */
public enum Protocol {
    MODBUS_RTU,
    MODBUS_TCP,
    DEVICENET;

    public static final List<Integer> CAN_BAUDS = List.of(125_000, 250_000, 500_000);

    /** The rates that serial adapters and Modbus devices have in common. */
    public static final List<Integer> SERIAL_BAUDS = List.of(
            300, 600, 1200, 2400, 4800, 9600, 14_400, 19_200, 28_800, 38_400, 57_600, 76_800, 115_200, 230_400, 460_800,
            921_600);

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
