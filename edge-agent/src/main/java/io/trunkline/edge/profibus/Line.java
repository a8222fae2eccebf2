package io.trunkline.edge.profibus;

import io.trunkline.devices.WearLedger;
import io.trunkline.edge.plant.Bus;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.fieldbus.profibus.DpMaster;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What the stations of one line share.
 *
 * @param master empty for a listener, which so has no way to send
 */
record Line(Bus bus, NanoClock clock, BusHealth health, WearLedger wear, Supplier<Optional<DpMaster>> master) {}
