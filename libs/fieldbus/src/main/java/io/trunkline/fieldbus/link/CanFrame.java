package io.trunkline.fieldbus.link;

/** A CAN data frame with an 11-bit identifier. Its text is candump's: {@code 42D#00}. */
public record CanFrame(int id, Bytes data) {
    public static final int MOST_BYTES = 8;

    public CanFrame {
        if (id < 0 || id > 0x7FF || data.size() > MOST_BYTES) {
            throw new IllegalArgumentException("A CAN frame has an identifier up to 7FF, and up to 8 bytes");
        }
    }

    public static CanFrame parse(String text) {
        int mark = text.indexOf('#');
        return new CanFrame(Integer.parseInt(text.substring(0, mark), 16), Bytes.hex(text.substring(mark + 1)));
    }

    /** Its time on the wire with the gap after it, and with no stuff bits. */
    public long wireNanos(int bitRate) {
        return (47 + 8L * data.size()) * 1_000_000_000 / bitRate;
    }

    @Override
    public String toString() {
        return "%03X#%s".formatted(id, data);
    }
}
