package io.trunkline.edge.devicenet;

import io.trunkline.devices.devicenet.Port;
import io.trunkline.edge.plant.Bus;
import io.trunkline.fieldbus.devicenet.Explicit;
import java.util.Optional;

/** What a bus's role and {@code writes} let through. No driver and no request can get round it. */
final class WriteGate {
    private static final int ASSEMBLY_OBJECT = 4;
    private static final int CONNECTION_OBJECT = 5;

    private WriteGate() {}

    static Optional<String> forbids(Bus bus, Port.Purpose purpose) {
        Bus.Writes needed = purpose == Port.Purpose.PARAMETER ? Bus.Writes.PARAMETERS : Bus.Writes.ALL;
        if (purpose == Port.Purpose.OUTPUT && bus.role() == Bus.Role.CLIENT) {
            return Optional.of("bus " + bus.id() + " is a client, and the outputs are the PLC's");
        }
        return bus.forbids(needed);
    }

    static Optional<String> forbids(Bus bus, Port.Purpose purpose, Explicit request) {
        if (request.onlyReads()) {
            return Optional.empty();
        }
        // Whatever the driver calls it, an assembly's data is an output, and a connection is its owner's.
        boolean isOwners = request.classId() == ASSEMBLY_OBJECT
                || (request.classId() == CONNECTION_OBJECT && bus.role() != Bus.Role.MASTER);
        return forbids(bus, isOwners ? Port.Purpose.OUTPUT : purpose);
    }
}
