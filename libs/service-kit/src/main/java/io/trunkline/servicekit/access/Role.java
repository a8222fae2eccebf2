package io.trunkline.servicekit.access;

import java.util.Locale;

/** What a token may do. Each role includes those before it. */
public enum Role {
    /** Reads. */
    VIEWER,
    /** Also commands, acknowledges and shelves. */
    OPERATOR,
    /** Also edits rules and blocks, rolls out and approves. */
    ENGINEER,
    /** Also manages tokens and destinations. */
    ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
