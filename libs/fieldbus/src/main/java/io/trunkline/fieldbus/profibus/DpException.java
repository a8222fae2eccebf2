package io.trunkline.fieldbus.profibus;

/** Why a request came to nothing. It is the failure of a future, and has no stack. */
public final class DpException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean inDoubt;

    DpException(String reason, boolean inDoubt) {
        super(reason, null, false, false);
        this.inDoubt = inDoubt;
    }

    /** Whether the slave may have acted on the request all the same. */
    public boolean isInDoubt() {
        return inDoubt;
    }
}
