package io.trunkline.fieldbus.link;

/** How a serial line frames its eight data bits. */
public enum CharacterFormat {
    NO_PARITY("8N1", 10),
    EVEN_PARITY("8E1", 11),
    ODD_PARITY("8O1", 11),
    TWO_STOP_BITS("8N2", 11);

    private final String label;
    private final int bits;

    CharacterFormat(String label, int bits) {
        this.label = label;
        this.bits = bits;
    }

    /** The bits of one character on the wire, its start bit included. */
    public int bits() {
        return bits;
    }

    @Override
    public String toString() {
        return label;
    }
}
