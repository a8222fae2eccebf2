package io.trunkline.launcher;

import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Device;
import io.trunkline.edge.plant.Plant;
import io.trunkline.launcher.simulation.SimulatedPlant;
import io.trunkline.launcher.standalone.Lifetime;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "simulate", description = "Plays a plant's devices on its links, for any master to talk to.")
final class SimulateCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "PLANT.yaml", description = "The plant file.")
    Path file;

    @Mixin
    FaultOptions faults;

    @Override
    public Integer call() throws Exception {
        Plant plant = Plant.read(file);
        return Lifetime.runUntilStopped(lifetime -> {
            SimulatedPlant simulated = lifetime.keep(new SimulatedPlant(plant));
            faults.applyTo(simulated);
            simulated.open();
            for (Bus bus : plant.buses()) {
                String devices = bus.devices().stream().map(Device::id).collect(Collectors.joining(", "));
                spec.commandLine().getOut().println("Simulating " + devices + " on " + bus.link());
            }
        });
    }
}
