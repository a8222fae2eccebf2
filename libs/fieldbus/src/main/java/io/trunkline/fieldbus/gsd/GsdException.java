package io.trunkline.fieldbus.gsd;

/** A GSD file is damaged, or is something else. The message says what is wrong and what would be right. */
public final class GsdException extends Exception {
    private static final long serialVersionUID = 1;

    private final int line;

    GsdException(int line, String message) {
        super(message);
        this.line = line;
    }

    public int line() {
        return line;
    }
}
