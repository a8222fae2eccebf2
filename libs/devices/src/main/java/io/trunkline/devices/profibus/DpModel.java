package io.trunkline.devices.profibus;

import io.trunkline.devices.DeviceModel;
import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A DP slave's type with its options. Until a unit has been detected, it offers all that any variant may. */
public interface DpModel extends DeviceModel {
    Duration USUAL_WATCHDOG_BASE = Duration.ofMillis(10);

    /**
     * What a master sends a slave as it starts it.
     *
     * @param userParameters what follows the seven standard bytes of Set_Prm
     * @param configuration the identifiers of Chk_Cfg, which also give the sizes of the images
     * @param leastInterval the shortest time between two polls that the slave allows
     */
    record Setup(
            Bytes userParameters, Bytes configuration, boolean hasSync, boolean hasFreeze, Duration leastInterval) {}

    int ident();

    /** The rates that it can run at; empty if that is not known. */
    List<Integer> bauds();

    /** What the two watchdog factors count with its user parameters: 1 ms where bit 2 of their first byte says so. */
    default Duration watchdogBase() {
        return USUAL_WATCHDOG_BASE;
    }

    /** Whether a master must read the slave's configuration, by Get_Cfg, before it asks for the setup. */
    boolean detectsConfiguration();

    /**
     * The setup for a unit.
     *
     * @param found what the unit gave, where the model detects its configuration
     * @throws Setback if that is no configuration of this type
     */
    Setup setup(Optional<Bytes> found);

    /** Each start-up of the slave gets a new driver, so that nothing that was commanded outlives one. */
    DpDriver newDriver(DpPort port);
}
