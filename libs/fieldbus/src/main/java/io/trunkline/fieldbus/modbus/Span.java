package io.trunkline.fieldbus.modbus;

import java.util.Comparator;

/** Neighbouring bits or registers of one table, by their addresses on the wire. */
public record Span(Table table, int address, int count) implements Comparable<Span> {
    public static final int ADDRESSES = 0x10000;

    private static final Comparator<Span> ORDER =
            Comparator.comparing(Span::table).thenComparingInt(Span::address).thenComparingInt(Span::count);

    public Span {
        if (address < 0 || count < 1 || count > ADDRESSES - address) {
            throw new IllegalArgumentException(count + " from address " + address + " do not fit in 0 to 65535");
        }
    }

    /** The first address past this span. */
    public int end() {
        return address + count;
    }

    /** The smallest span that covers this one and a later one of its table. */
    public Span through(Span later) {
        return new Span(table, address, Math.max(end(), later.end()) - address);
    }

    public boolean contains(Span other) {
        return table == other.table && address <= other.address && other.end() <= end();
    }

    public boolean overlaps(Span other) {
        return table == other.table && address < other.end() && other.address < end();
    }

    @Override
    public int compareTo(Span other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return table + " " + address + (count > 1 ? "-" + (end() - 1) : "");
    }
}
