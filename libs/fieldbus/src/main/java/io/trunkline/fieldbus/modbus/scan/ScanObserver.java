package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.modbus.Span;
import java.util.Set;

/** Is told, on the bus's thread, what becomes of each slave. It must not block. */
public interface ScanObserver {
    /** The slave is online, and this is what it said. */
    void scanned(int unit, Scan scan);

    /** The slave was asked and is silent. It is said once for each loss. */
    void lost(int unit, String reason);

    /** Nothing is known of the slave any more, since it is not being asked. */
    void unheard(int unit, String reason);

    /** The other master has stopped reading these spans, so their last values are out of date. */
    void outdated(int unit, Set<Span> spans);
}
