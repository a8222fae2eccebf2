package io.trunkline.devices.devicenet.tesys;

import static java.util.Objects.requireNonNullElse;

import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Driver;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds out which assemblies are selected, and selects others only where the options name them. */
final class AssemblySurvey {
    private static final int CONNECTION_CLASS = 5;
    private static final int ASSEMBLY_CLASS = 4;
    private static final int PRODUCED_PATH = 14;
    private static final int CONSUMED_PATH = 16;
    private static final int POLL_INPUT_SELECTOR = 1;
    private static final int OUTPUT_SELECTOR = 2;
    private static final int COS_INPUT_SELECTOR = 3;
    private static final int SECOND_SELECTOR_OF_5 = 3;

    /** Logical segments for class 4, an instance and attribute 3, each of 8 or 16 bits. */
    private static final Pattern PATH =
            Pattern.compile("(?:2004|21(?:00)?0400)(?:24(..)|25(?:00)?(..)00)(?:3003|31(?:00)?0300)?");

    /** One direction of the connection. */
    private record Side<A extends Assembly>(
            String option,
            List<A> all,
            Optional<A> wanted,
            Optional<Attribute> selector,
            Attribute path,
            ToIntFunction<IoSizes> size) {}

    private final Port port;
    private final Variant variant;
    private final IoKind kind;
    private final Side<InputAssembly> inputs;
    private final Side<OutputAssembly> outputs;
    private final Map<String, String> obstacles = new HashMap<>();

    AssemblySurvey(Port port, Variant variant, Options options, IoKind kind) {
        this.port = port;
        this.variant = variant;
        this.kind = kind;
        inputs = new Side<>(
                "input_assembly",
                List.of(InputAssembly.values()),
                options.input(),
                options.interfaceAttribute(kind == IoKind.POLL ? POLL_INPUT_SELECTOR : COS_INPUT_SELECTOR),
                new Attribute(CONNECTION_CLASS, kind.instance(), PRODUCED_PATH),
                IoSizes::input);
        outputs = new Side<>(
                "output_assembly",
                List.of(OutputAssembly.values()),
                options.output(),
                options.interfaceAttribute(OUTPUT_SELECTOR),
                new Attribute(CONNECTION_CLASS, IoKind.POLL.instance(), CONSUMED_PATH),
                IoSizes::output);
    }

    // The interface object comes before the allocation, since a selection may apply only to a new connection.
    CompletableFuture<Hookup> run() {
        return select(inputs)
                .thenCompose(done -> select(outputs))
                .thenCompose(done -> port.ioSizes(kind))
                .thenCompose(sizes -> redirect(inputs, sizes))
                .thenCompose(sizes -> redirect(outputs, sizes))
                .thenCompose(sizes -> find(inputs, sizes)
                        .thenCompose(input -> find(outputs, sizes).thenApply(output -> hookup(sizes, input, output))));
    }

    private <A extends Assembly> CompletableFuture<Void> select(Side<A> side) {
        if (side.wanted().isEmpty() || side.selector().isEmpty()) {
            return Steps.done();
        }
        A wanted = side.wanted().get();
        return selected(side)
                .thenCompose(selected -> selected.isEmpty() || selected.get().equals(wanted)
                        ? Steps.done()
                        : change(side, side.selector().get(), Bytes.of(wanted.selector())));
    }

    /** Without the interface object, the connection's path is the way to choose. */
    private <A extends Assembly> CompletableFuture<IoSizes> redirect(Side<A> side, IoSizes sizes) {
        if (side.wanted().isEmpty() || side.selector().isPresent()) {
            return CompletableFuture.completedFuture(sizes);
        }
        Bytes path = Bytes.of(0x20, ASSEMBLY_CLASS, 0x24, side.wanted().get().instance(), 0x30, 3);
        return find(side, sizes)
                .thenCompose(found -> found.equals(side.wanted())
                        ? CompletableFuture.completedFuture(sizes)
                        : change(side, side.path(), path).thenCompose(done -> port.ioSizes(kind)));
    }

    private CompletableFuture<Void> change(Side<?> side, Attribute attribute, Bytes value) {
        Optional<String> forbidden =
                port.isMaster() ? port.forbids(Port.Purpose.PARAMETER) : Optional.of("the connection is the PLC's");
        if (forbidden.isPresent()) {
            obstacles.put(side.option(), forbidden.get());
            return Steps.done();
        }
        return Steps.plain(port.set(Port.Purpose.PARAMETER, attribute, value)).exceptionally(failure -> {
            String advice = side.selector().isPresent() ? "" : "; give interface_class";
            obstacles.put(side.option(), Setback.of(failure).reason() + advice);
            return null;
        });
    }

    /** What the device says, if that fits the size; else the option, or the only one of that size. */
    private <A extends Assembly> CompletableFuture<Optional<A>> find(Side<A> side, IoSizes sizes) {
        List<A> fitting = side.all().stream()
                .filter(assembly -> assembly.fits(side.size().applyAsInt(sizes), variant))
                .toList();
        return selected(side).thenCompose(selected -> linked(side).thenApply(linked -> {
            List<A> told = Stream.concat(selected.stream(), linked.stream())
                    .filter(fitting::contains)
                    .distinct()
                    .toList();
            if (!told.isEmpty()) {
                return only(told);
            }
            return side.wanted().filter(fitting::contains).or(() -> only(fitting));
        }));
    }

    private static <A> Optional<A> only(List<A> candidates) {
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }

    private <A extends Assembly> CompletableFuture<Optional<A>> selected(Side<A> side) {
        if (side.selector().isEmpty()) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        return Steps.attempt(Registers.read(port, side.selector().get())).thenApply(value -> {
            Optional<A> selected = value.flatMap(selector -> side.all().stream()
                    .filter(assembly -> assembly.selector() == selector
                            || (assembly == OutputAssembly.EXTENDED_STARTER && selector == SECOND_SELECTOR_OF_5))
                    .findFirst());
            if (selected.isEmpty()) {
                String reason = side.selector().get() + " holds no assembly; check interface_class";
                obstacles.put(side.option(), reason);
                port.remark("interface_class", Optional.of(reason));
            }
            return selected;
        });
    }

    private <A extends Assembly> CompletableFuture<Optional<A>> linked(Side<A> side) {
        return Steps.attempt(port.get(side.path()))
                .thenApply(path -> path.flatMap(AssemblySurvey::instanceIn).flatMap(instance -> side.all().stream()
                        .filter(assembly -> assembly.instance() == instance)
                        .findFirst()));
    }

    private static Optional<Integer> instanceIn(Bytes path) {
        Matcher segments = PATH.matcher(path.toString());
        return segments.matches()
                ? Optional.of(Integer.parseInt(requireNonNullElse(segments.group(1), segments.group(2)), 16))
                : Optional.empty();
    }

    private Hookup hookup(IoSizes sizes, Optional<InputAssembly> input, Optional<OutputAssembly> output) {
        remark(inputs, input, sizes, "so its status is read by explicit messages");
        // A bit means the same in every one-byte layout that has it, so the factory's can do nothing unasked.
        boolean assumed = output.isEmpty() && sizes.output() == 1;
        remark(outputs, output, sizes, assumed ? "so the factory's is assumed" : "so it cannot be told to run");
        // Every one-byte layout has the fault in bit 0, and zero means stop in every output layout.
        Optional<InputAssembly> understood =
                input.or(() -> sizes.input() == 1 ? Optional.of(InputAssembly.BASIC_OVERLOAD) : Optional.empty());
        return new Hookup(
                Optional.of(new Driver.IoPlan(kind, Optional.of(sizes), Bytes.zeros(sizes.output()))),
                understood,
                assumed ? Optional.of(OutputAssembly.EXTENDED_STARTER) : output,
                assumed);
    }

    private <A extends Assembly> void remark(Side<A> side, Optional<A> found, IoSizes sizes, String consequence) {
        found.ifPresent(assembly -> port.identify(Map.of(side.option(), assembly.instance())));
        Optional<String> remark = Optional.empty();
        if (found.isEmpty()) {
            remark = Optional.of("it does not tell which %d-byte %s it has, %s; give %s in its options"
                    .formatted(
                            side.size().applyAsInt(sizes),
                            side.option().replace('_', ' '),
                            consequence,
                            side.option()));
        } else if (side.wanted().isPresent() && !found.equals(side.wanted())) {
            remark = Optional.of("%s is %s, not %s as its options say, and stays so: %s"
                    .formatted(
                            side.option(),
                            found.get(),
                            side.wanted().get(),
                            obstacles.getOrDefault(side.option(), "the change has not taken effect")));
        }
        port.remark(side.option(), remark);
    }
}
