package io.trunkline.devices.modbus;

import java.util.Locale;

/** Which register of a 32-bit or 64-bit value comes first. */
public enum WordOrder {
    HIGH_FIRST,
    LOW_FIRST;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
