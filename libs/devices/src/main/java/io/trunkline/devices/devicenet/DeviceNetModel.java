package io.trunkline.devices.devicenet;

import io.trunkline.devices.DeviceModel;
import io.trunkline.fieldbus.devicenet.Identity;
import java.util.Optional;

/** A DeviceNet type with its options. Until a unit has been detected, it offers all that any variant may. */
public interface DeviceNetModel extends DeviceModel {
    /** Says how an identity contradicts the type and its options. Such a device gets no output and no write. */
    Optional<String> mismatch(Identity identity);

    /** Whether it is known to have no UCMM, which saves a master two seconds of asking. */
    boolean isGroup2Only();

    /** Each connection gets a new driver, so that nothing that was commanded outlives a connection. */
    Driver newDriver(Port port);
}
