package io.trunkline.devices.profibus;

import io.trunkline.devices.DeviceModel;
import io.trunkline.devices.Reading;
import io.trunkline.devices.WearLedger;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A DP driver's way to its slave and its twin. Futures complete on the bus's thread, and fail with a {@link Setback}. */
public interface DpPort {
    boolean isMaster();

    int address();

    /** Why outputs may not be set on this bus, if they may not. */
    Optional<String> forbidsOutputs();

    /** Completes once the slave has answered an exchange that carried the output image as it is now. */
    CompletableFuture<?> exchange();

    /** Gives the slave another address, which ends this driver. It is refused like an output. */
    CompletableFuture<?> setAddress(int address);

    WearLedger wear();

    /** Hands some or all points to the twin. Unchanged ones cost nothing. */
    void report(Map<String, Reading> readings);

    /** Adds to the twin's identity. Values are numbers, booleans or texts. */
    void identify(Map<String, Object> facts);

    /** Replaces the descriptor with what this unit offers. */
    void describe(DeviceModel unit);

    /** Shows a warning in the twin's {@code detail}; an empty one takes the topic's warning away. */
    void remark(String topic, Optional<String> warning);
}
