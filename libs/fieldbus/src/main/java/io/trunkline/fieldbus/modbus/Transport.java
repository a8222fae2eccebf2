package io.trunkline.fieldbus.modbus;

import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineWatch;
import java.time.Duration;
import java.util.Optional;

/** Carries one request at a time to a slave, and finds its reply: RTU or TCP. */
public interface Transport extends LineProtocol {
    LineWatch.State state();

    /** When this slave may next be asked. */
    long freeAt(int unit);

    /**
     * Starts a request, which the following polls send when the line allows. The last one's outcome must have been
     * taken.
     *
     * @param timeout how long the slave may take, beyond the time that both frames spend on the wire
     */
    void begin(int unit, Request request, Duration timeout, long nowNanos);

    /** Hands over the request's outcome, once, when there is one. */
    Optional<Outcome> takeOutcome();
}
