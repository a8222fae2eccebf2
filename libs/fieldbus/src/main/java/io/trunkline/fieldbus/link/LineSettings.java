package io.trunkline.fieldbus.link;

/** The speed and character format of a serial line. */
public record LineSettings(int baud, CharacterFormat format) {
    public LineSettings {
        if (baud <= 0) {
            throw new IllegalArgumentException("The baud rate must be positive, not " + baud);
        }
    }

    /** A line in the format 8N1. */
    public static LineSettings of(int baud) {
        return new LineSettings(baud, CharacterFormat.NO_PARITY);
    }

    /** How long this many characters take on the wire. */
    public long wireNanos(int characters) {
        return 1_000_000_000L * characters * format.bits() / baud;
    }

    @Override
    public String toString() {
        return baud + " " + format;
    }
}
