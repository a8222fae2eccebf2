package io.trunkline.devices.devicenet.digiclip;

import io.trunkline.devices.Command;
import io.trunkline.devices.Command.Argument;
import io.trunkline.devices.Controls.Effect;
import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.devices.devicenet.Port.Purpose;
import io.trunkline.devices.devicenet.digiclip.ControlBytes.Pulse;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.link.Bytes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** The amplifier's commands. */
final class Actions {
    private static final List<String> SETS = List.of("all", "application", "communication");
    private static final Argument MEMORY = Argument.whole("memory", 1, Sensor.MEMORIES);

    static final List<Command> COMMANDS = List.of(
            Command.plain("zero", "Zero gross and net"),
            Command.plain("tare", "Tare"),
            Command.plain("clear_peaks", "Clear the peaks"),
            Command.plain("autocal", "Calibrate against the internal reference"),
            Command.plain("reload_teds", "Read the TEDS again"),
            Command.plain("save_parameters", "Save the parameters that have changed"),
            new Command(
                    "increment_sensor_memory",
                    "Add to a sensor memory",
                    List.of(MEMORY, Argument.whole("by", 1, Sensor.FULL)),
                    false),
            new Command(
                    "set_sensor_memory",
                    "Set a sensor memory",
                    List.of(MEMORY, Argument.whole("value", 0, Sensor.FULL)),
                    false),
            new Command(
                    "capture_point",
                    "Take the present signal as a scaling point",
                    List.of(Argument.whole("point", 1, 2)),
                    true),
            new Command("scale_from_teds", "Scale from the TEDS", List.of(), true),
            new Command(
                    "clear_limits",
                    "Clear the limit switches' hysteresis",
                    List.of(Argument.whole("limit", 1, 4).optional()),
                    true),
            new Command("restart", "Restart", List.of(), true),
            new Command(
                    "restore_factory_settings",
                    "Restore the factory settings",
                    List.of(Argument.oneOf("set", SETS)),
                    true));

    private static final Explicit AUTOCAL = trigger(101, 5, 1, 0x696C6163);

    // These two words are spelt from the other end than all others. They are sent as the manual prints them.
    private static final Explicit ZERO = trigger(101, 5, 2, 0x7A65726F);
    private static final Explicit TARE = trigger(101, 5, 3, 0x74617261);

    private static final Explicit CAPTURE_1 = trigger(102, 4, 1, 0x31746573);
    private static final Explicit CAPTURE_2 = trigger(102, 4, 2, 0x32746573);
    private static final Explicit SCALE_FROM_TEDS = trigger(103, 1, 3, 0x73646574);
    private static final Explicit RESTART = trigger(107, 2, 1, 0x746F6F62);
    private static final int LOAD = 0x64616F6C;
    private static final int RESTORE_ALL = 4;
    private static final Attribute TEDS_LOADED = new Attribute(103, 1, 1);
    private static final List<Explicit> CLEAR_PEAKS = List.of(once(104, 4, 3), once(104, 4, 4));
    private static final List<Measure> PEAKS = List.of(Measure.PEAK_MAX, Measure.PEAK_MIN, Measure.PEAK_TO_PEAK);

    private final Port port;
    private final Gauge gauge;
    private final Assemblies assemblies;
    private final ControlBytes controls;
    private final Settings settings;
    private final Sensor sensor;

    Actions(Port port, Gauge gauge, Assemblies assemblies, ControlBytes controls, Settings settings, Sensor sensor) {
        this.port = port;
        this.gauge = gauge;
        this.assemblies = assemblies;
        this.controls = controls;
        this.settings = settings;
        this.sensor = sensor;
    }

    private static Explicit trigger(int classId, int instance, int id, int word) {
        return Explicit.set(new Attribute(classId, instance, id), Bytes.ofNumber(word, Integer.BYTES));
    }

    private static Explicit once(int classId, int instance, int id) {
        return Explicit.set(new Attribute(classId, instance, id), Bytes.of(1));
    }

    CompletableFuture<Effect> run(String name, Map<String, Object> arguments) {
        ToLongFunction<String> number = argument -> Command.Argument.asWhole(arguments.get(argument));
        return switch (name) {
            case "zero" -> shift(Pulse.ZERO, ZERO, List.of(Measure.GROSS, Measure.NET));
            case "tare" -> shift(Pulse.TARE, TARE, List.of(Measure.NET));
            case "clear_peaks" -> pulse(Pulse.CLEAR_PEAKS, CLEAR_PEAKS, PEAKS);
            case "autocal" -> send(AUTOCAL);
            case "reload_teds" -> reloadTeds();
            case "save_parameters" -> settings.saveAll().thenApply(saved -> Effect.NONE);
            case "increment_sensor_memory" ->
                sensor.increment((int) number.applyAsLong("memory"), number.applyAsLong("by"));
            case "set_sensor_memory" -> sensor.set((int) number.applyAsLong("memory"), number.applyAsLong("value"));
            case "capture_point" -> capture(number.applyAsLong("point"));
            case "scale_from_teds" ->
                changing(
                        List.of("scale_zero_signal", "scale_zero_value", "scale_span_signal", "scale_span_value"),
                        SCALE_FROM_TEDS);
            case "clear_limits" ->
                send(
                        arguments.containsKey("limit")
                                ? once(106, (int) number.applyAsLong("limit"), 4)
                                : once(106, 10, 3));
            case "restart" -> send(RESTART);
            case "restore_factory_settings" -> restore(String.valueOf(arguments.get("set")));
            default -> Setback.refuse("a digiCLIP has no command " + name);
        };
    }

    private CompletableFuture<Effect> send(Explicit request) {
        return port.dataOf(Purpose.ACTION, request, Settings.SLOW).thenApply(reply -> Effect.NONE);
    }

    private CompletableFuture<Effect> whileValid(Supplier<CompletableFuture<Effect>> action) {
        return gauge.read(List.of(Gauge.STATUS_1, Gauge.INPUT_MODE))
                .thenCompose(read -> gauge.isValid()
                        ? action.get()
                        : Setback.<Effect>refuse(
                                "its measured value is invalid, and would spoil the calibration; mend that first"));
    }

    private CompletableFuture<Effect> shift(Pulse pulse, Explicit trigger, List<Measure> moved) {
        return whileValid(() -> pulse(pulse, List.of(trigger), moved));
    }

    /** By the control bits where our polls carry them, and otherwise by attributes that no poll overwrites. */
    private CompletableFuture<Effect> pulse(Pulse pulse, List<Explicit> triggers, List<Measure> moved) {
        List<Attribute> attributes = moved.stream().map(Measure::asInteger).toList();
        // The same bit zeroes in one output assembly and tares in another.
        return assemblies.reread().thenCompose(known -> gauge.read(attributes)).thenCompose(read -> {
            Map<String, Object> before = gauge.snapshot(moved);
            return (controls.canSend(pulse) ? controls.send(pulse) : Steps.inTurn(triggers, this::send))
                    .thenCompose(sent -> gauge.read(attributes)
                            .handle((again, failure) ->
                                    new Effect(before, failure == null ? gauge.snapshot(moved) : Map.of())));
        });
    }

    private CompletableFuture<Effect> capture(long point) {
        return settings.read("always_use_teds")
                .thenCompose(always -> always.equals(true)
                        ? Setback.<Effect>refuse("its scaling is locked while parameter always_use_teds is true")
                        : whileValid(() -> changing(
                                List.of("scale_point_" + point + "_signal"), point == 1 ? CAPTURE_1 : CAPTURE_2)));
    }

    /** Sends a trigger, and records the parameters that it changes. */
    private CompletableFuture<Effect> changing(List<String> parameters, Explicit trigger) {
        Map<String, Object> before = new TreeMap<>();
        Map<String, Object> after = new TreeMap<>();
        return readInto(before, parameters)
                .thenCompose(read -> send(trigger))
                .thenCompose(sent -> readInto(after, parameters).handle((read, failure) -> new Effect(before, after)));
    }

    private CompletableFuture<?> readInto(Map<String, Object> values, List<String> parameters) {
        return Steps.inTurn(parameters, name -> settings.read(name).thenAccept(value -> values.put(name, value)));
    }

    private CompletableFuture<Effect> reloadTeds() {
        return send(Explicit.set(TEDS_LOADED, Bytes.of(1)))
                .thenCompose(sent -> port.get(TEDS_LOADED, Sensor.ACCESS))
                .thenApply(loaded -> {
                    sensor.rereadTeds();
                    if (!loaded.equals(Bytes.of(1))) {
                        throw Setback.failure("it could not read a TEDS; check the sensor and its six wires");
                    }
                    return Effect.NONE;
                });
    }

    private CompletableFuture<Effect> restore(String set) {
        if (!SETS.contains(set)) {
            return Setback.refuse("there is no set '" + set + "'; use one of " + String.join(", ", SETS));
        }
        return settings.toEeprom(Purpose.ACTION, trigger(100, 2, RESTORE_ALL + SETS.indexOf(set), LOAD))
                .thenCompose(restored -> {
                    if (!set.equals("communication")) {
                        controls.forgetSettings();
                    }
                    if (!set.equals("application")) {
                        assemblies.setChanged(true);
                    }
                    return gauge.read(List.of(Gauge.DECIMAL_POINT))
                            .thenCompose(read -> assemblies.reread())
                            .handle((read, failure) -> Effect.NONE);
                });
    }
}
