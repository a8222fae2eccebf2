package io.trunkline.edge.commands;

import io.trunkline.devices.Controls;
import io.trunkline.events.RequestOutcome;
import io.trunkline.events.RequestOutcome.Status;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;

/** Sends one command. */
record CommandRun(Controls controls, String name, Map<String, Object> arguments) implements Procedure {
    @Override
    public CompletableFuture<Ending> start() {
        return controls.command(name, arguments).thenApply(CommandRun::done);
    }

    private static Ending done(Controls.Effect effect) {
        Set<String> points = new TreeSet<>(effect.before().keySet());
        points.addAll(effect.after().keySet());
        List<RequestOutcome.Value> values = points.stream()
                .map(point -> new RequestOutcome.Value(
                        point, effect.before().get(point), null, effect.after().get(point), true, null))
                .toList();
        return new Ending(Status.DONE, null, values, null);
    }

    @Override
    public Ending cutOff(String reason) {
        return Ending.of(Status.UNKNOWN, reason);
    }
}
