package io.trunkline.edge.commands;

import io.trunkline.devices.Setback;
import io.trunkline.edge.bus.Descriptors;
import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Device;
import io.trunkline.events.Descriptor;
import io.trunkline.events.DeviceRequest;
import io.trunkline.events.Task;
import io.trunkline.events.Vetting;
import java.util.Map;

/** Decides whether a request may be carried out, from the plant file and the device's model alone. */
final class Gate {
    private Gate() {}

    /** Gives the checked values, or throws the {@link Setback} that refuses the request. */
    static Map<String, Object> admit(Bus bus, Device device, DeviceRequest request) {
        refuseIf(bus.role() == Bus.Role.LISTEN, "bus " + bus.id() + " has the role listen, and never transmits");
        Descriptor descriptor = Descriptors.of(device);
        String limit = "bus " + bus.id() + " has 'writes: " + bus.writes() + "', and ";
        if (request.task() instanceof Task.CarryOutCommand command) {
            refuseIf(bus.writes() != Bus.Writes.ALL, limit + "a command needs 'writes: all'");
            return approved(request, Vetting.ofCommand(descriptor, command.name(), command.arguments()));
        }
        if (request.task() instanceof Task.ApplyParameters apply) {
            Vetting vetting = Vetting.ofWriting(descriptor, apply.values());
            if (apply.mode() == Task.Mode.DRY_RUN) {
                return valuesOf(vetting);
            }
            refuseIf(bus.writes() == Bus.Writes.NONE, limit + "a parameter needs 'writes: parameters'");
            return approved(request, vetting);
        }
        if (request.task() instanceof Task.ReadParameters read) {
            return valuesOf(Vetting.ofReading(descriptor, read.names()));
        }
        throw Setback.refusal("the agent does not know this type of task; update it");
    }

    private static Map<String, Object> approved(DeviceRequest request, Vetting vetting) {
        Map<String, Object> values = valuesOf(vetting);
        refuseIf(
                !vetting.hazards().isEmpty() && !request.hasSecondPerson(),
                "a second person must approve what is hazardous: " + String.join(", ", vetting.hazards()));
        return values;
    }

    private static Map<String, Object> valuesOf(Vetting vetting) {
        vetting.mistakes().ifPresent(mistakes -> refuseIf(true, mistakes));
        return vetting.values();
    }

    private static void refuseIf(boolean condition, String reason) {
        if (condition) {
            throw Setback.refusal(reason);
        }
    }
}
