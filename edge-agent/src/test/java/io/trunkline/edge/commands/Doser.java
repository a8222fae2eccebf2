package io.trunkline.edge.commands;

import io.trunkline.devices.Command;
import io.trunkline.devices.Controls;
import io.trunkline.devices.DataType;
import io.trunkline.devices.DeviceModel;
import io.trunkline.devices.Offer;
import io.trunkline.devices.Parameter;
import io.trunkline.devices.Setback;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;

/** A device that notes what it is asked, and answers as a test has set it up to. */
final class Doser implements Controls {
    static final DeviceModel MODEL = new Offer(
            "doser",
            List.of(),
            List.of(
                    Command.plain("run", "Run"),
                    Command.plain("stop", "Stop"),
                    new Command("dose", "Dose", List.of(Command.Argument.whole("litres", 1, 9)), false),
                    new Command("erase", "Erase", List.of(), true)),
            List.of(
                    parameter("range"),
                    parameter("limit"),
                    parameter("delay"),
                    parameter("autostart", Parameter.Trait.HAZARDOUS)));

    final List<String> asked = new CopyOnWriteArrayList<>();
    final Map<String, Object> memory = new ConcurrentHashMap<>();

    /** The answers to calls that do not simply succeed, by the call's entry in {@link #asked}. */
    final Map<String, CompletableFuture<Boolean>> answers = new ConcurrentHashMap<>();

    volatile BiConsumer<String, Object> store = memory::put;
    volatile Optional<String> cannotSave = Optional.empty();

    Doser() {
        MODEL.parameters().forEach(parameter -> memory.put(parameter.name(), BigDecimal.ZERO));
    }

    private static Parameter parameter(String name, Parameter.Trait... traits) {
        return new Parameter(
                name,
                DataType.FLOAT32,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(BigDecimal.TEN),
                Map.of(),
                Set.of(traits));
    }

    void fails(String call, Setback.Kind kind) {
        answers.put(call, CompletableFuture.failedFuture(new Setback(kind, "it says no")));
    }

    void hangsAt(String call) {
        answers.put(call, new CompletableFuture<>());
    }

    List<String> writes() {
        return asked.stream()
                .filter(call -> call.startsWith("write") || call.startsWith("save"))
                .toList();
    }

    private CompletableFuture<Boolean> ask(String call) {
        asked.add(call);
        return answers.getOrDefault(call, CompletableFuture.completedFuture(true));
    }

    @Override
    public CompletableFuture<Effect> command(String name, Map<String, Object> arguments) {
        return ask(name + (arguments.isEmpty() ? "" : arguments))
                .thenApply(done -> new Effect(Map.of("running", false), Map.of("running", name.equals("run"))));
    }

    @Override
    public boolean isUrgent(String command) {
        return command.equals("stop");
    }

    @Override
    public CompletableFuture<Object> readParameter(String name) {
        return ask("read " + name).thenApply(done -> memory.get(name));
    }

    @Override
    public CompletableFuture<?> checkBeforeWriting(Map<String, Object> values) {
        return ask("check");
    }

    /** It keeps whole numbers only. */
    @Override
    public Object asStored(String name, Object value) {
        return ((BigDecimal) value).setScale(0, RoundingMode.DOWN);
    }

    @Override
    public CompletableFuture<?> writeParameter(String name, Object value) {
        return ask("write " + name).thenRun(() -> store.accept(name, asStored(name, value)));
    }

    @Override
    public CompletableFuture<Optional<String>> save(Set<String> written) {
        return ask("save " + written).thenApply(done -> cannotSave);
    }
}
