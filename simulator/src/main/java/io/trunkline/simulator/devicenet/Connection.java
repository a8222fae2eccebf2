package io.trunkline.simulator.devicenet;

/** An instance of the connection object: its state, its identifiers and its watchdog. */
abstract class Connection {
    static final int NONE = 0;
    static final int CONFIGURING = 1;
    static final int ESTABLISHED = 3;
    static final int TIMED_OUT = 4;
    static final int DEFERRED_DELETE = 5;

    static final int THEN_TIME_OUT = 0;
    static final int THEN_DELETE = 1;
    static final int THEN_RESET = 2;
    static final int THEN_DEFER = 3;

    private static final long FIRST_PERIOD = 10 * Transceiver.SECOND;

    final Transceiver wire;
    final int instance;
    final int producedId;
    final int consumedId;
    int state = CONFIGURING;
    int onTimeout = THEN_TIME_OUT;
    int inhibitMillis;

    private int rateMillis;
    private long expiry = Transceiver.NEVER;

    Connection(Transceiver wire, int instance, int producedId, int consumedId) {
        this.wire = wire;
        this.instance = instance;
        this.producedId = producedId;
        this.consumedId = consumedId;
    }

    abstract int producedSize();

    abstract int consumedSize();

    final int rateMillis() {
        return rateMillis;
    }

    /** Sets the expected packet rate, which establishes the connection. */
    final void setRate(int millis) {
        boolean first = state == CONFIGURING;
        rateMillis = millis;
        state = ESTABLISHED;
        feed();
        if (first) {
            expiry = Math.max(expiry, wire.now() + FIRST_PERIOD);
        }
    }

    final void feed() {
        expiry = rateMillis == 0 ? Transceiver.NEVER : wire.now() + 4L * rateMillis * Transceiver.MILLISECOND;
    }

    final long expiry() {
        return state == ESTABLISHED ? expiry : Transceiver.NEVER;
    }

    final boolean expired() {
        return wire.now() >= expiry();
    }
}
