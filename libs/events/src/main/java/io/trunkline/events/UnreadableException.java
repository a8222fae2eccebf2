package io.trunkline.events;

/** A record cannot be read. The message says why. */
public final class UnreadableException extends Exception {
    private static final long serialVersionUID = 1;

    public UnreadableException(String reason) {
        super(reason);
    }
}
