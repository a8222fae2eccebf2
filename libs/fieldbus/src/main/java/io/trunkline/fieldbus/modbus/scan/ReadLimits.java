package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Table;
import java.util.List;

/**
 * How far reads of one device may be merged.
 *
 * @param widestGap unwanted registers that a read may cross; for bits, sixteen times as many
 * @param neverRead addresses that no read may touch
 */
public record ReadLimits(int mostRegisters, int mostBits, int widestGap, List<Span> neverRead) {
    /** Sixteen registers cost about as much time on the wire as one more request and its wait. */
    public static final ReadLimits STANDARD = new ReadLimits(Table.MOST_REGISTERS, Table.MOST_BITS, 16, List.of());

    public ReadLimits {
        neverRead = List.copyOf(neverRead);
    }

    /** Whether one read may cover both {@code read} and {@code next}, which does not start before it. */
    boolean allowsJoining(Span read, Span next) {
        if (read.table() != next.table()) {
            return false;
        }
        boolean bits = read.table().holdsBits();
        Span joined = read.through(next);
        return next.address() - read.end() <= widestGap * (bits ? Short.SIZE : 1)
                && joined.count() <= (bits ? mostBits : mostRegisters)
                && neverRead.stream().noneMatch(joined::overlaps);
    }
}
