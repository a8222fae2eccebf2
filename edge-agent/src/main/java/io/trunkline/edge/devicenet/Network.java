package io.trunkline.edge.devicenet;

/** What the stations of one DeviceNet bus share. A listener has no node. */
record Network(Bus bus, Optional<Node> node, Tap tap, NanoClock clock, BusHealth health, WearLedger wear) {}
