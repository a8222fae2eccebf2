package io.trunkline.fieldbus.modbus;

import java.util.Locale;

/** How a device numbers its data on the wire. */
public enum Addressing {
    MODBUS,
    /** Every address is the Modbus one plus 1. */
    JBUS;

    /** Where a span of the Modbus map lies on the wire. */
    public Span onWire(Span span) {
        return this == JBUS ? new Span(span.table(), span.address() + 1, span.count()) : span;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
