package io.trunkline.edge.spool;

/** What goes first when there is no room. */
public enum Worth {
    /** Changes of numbers, heartbeats, figures and repetitions. */
    ROUTINE,
    /** Descriptors, and changes of a connection, an identity, a bit, a text or a quality. */
    STATE
}
