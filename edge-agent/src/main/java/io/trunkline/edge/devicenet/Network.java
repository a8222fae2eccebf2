package io.trunkline.edge.devicenet;

import io.trunkline.devices.WearLedger;
import io.trunkline.edge.plant.Bus;
import io.trunkline.fieldbus.devicenet.Tap;
import io.trunkline.fieldbus.devicenet.node.Node;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.NanoClock;
import java.util.Optional;

/** What the stations of one DeviceNet bus share. A listener has no node. */
record Network(Bus bus, Optional<Node> node, Tap tap, NanoClock clock, BusHealth health, WearLedger wear) {}
