package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.modbus.Span;
import java.time.Duration;
import java.util.Map;

/**
 * A slave and what is wanted of it.
 *
 * @param wanted each span with how often to read it; one that is no longer than the scan means every scan
 * @param pauseAfterSilence how long the device wants to be left alone after it has not answered
 */
public record Slave(
        int unit, Map<Span, Duration> wanted, ReadLimits limits, Duration timeout, Duration pauseAfterSilence) {
    public Slave {
        wanted = Map.copyOf(wanted);
        if (wanted.isEmpty()) {
            throw new IllegalArgumentException("Nothing is wanted of slave " + unit);
        }
    }
}
