package io.trunkline.fieldbus.modbus;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The contents of a span: each register as 0 to 65535, each bit as 0 or 1. */
public final class Values {
    private final int[] values;

    private Values(int[] values) {
        this.values = values;
    }

    public static Values of(int... values) {
        for (int value : values) {
            if (value < 0 || value > 0xFFFF) {
                throw new IllegalArgumentException(value + " does not fit a register; use 0 to 65535");
            }
        }
        return new Values(values.clone());
    }

    public int get(int index) {
        return values[index];
    }

    public int size() {
        return values.length;
    }

    public Values slice(int from, int count) {
        Objects.checkFromIndexSize(from, count, values.length);
        return new Values(Arrays.copyOfRange(values, from, from + count));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Values that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
