package io.trunkline.fieldbus.link;

/** A protocol can no longer tell where frames start, and needs a new connection. */
public final class OutOfStepException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public OutOfStepException(String message) {
        super(message);
    }
}
