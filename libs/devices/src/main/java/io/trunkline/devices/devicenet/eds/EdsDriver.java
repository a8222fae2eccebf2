package io.trunkline.devices.devicenet.eds;

import io.trunkline.devices.Names;
import io.trunkline.devices.Quality;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.devicenet.Driver;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.eds.CipPath;
import io.trunkline.fieldbus.link.Bytes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** Works with the images that the device has selected, and never selects others. */
final class EdsDriver implements Driver {
    private static final int CONNECTION_CLASS = 5;
    private static final int PRODUCED_PATH = 14;
    private static final int CONSUMED_PATH = 16;
    private static final int READS_PER_REFRESH = 4;

    private final EdsModel model;
    private final Port port;
    private final EdsParameters parameters;
    private Layout input;
    private Layout output;
    private List<Setting> watched;
    private Bytes commanded;
    private boolean measured;
    private int nextWatched;

    EdsDriver(EdsModel model, Port port) {
        this.model = model;
        this.port = port;
        parameters = new EdsParameters(model, port);
        input = model.inputs().get(0);
        output = model.outputs().get(0);
        watched = model.watchedBeside(input);
        commanded = Bytes.zeros(output.size());
    }

    @Override
    public CompletableFuture<Optional<IoPlan>> prepare() {
        if (model.kind().isEmpty()) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        IoKind kind = model.kind().get();
        CompletableFuture<IoPlan> plan =
                port.canAsk() ? measure(kind) : CompletableFuture.completedFuture(assume(kind));
        // The PLC may not have made its connection yet.
        return (port.isMaster() ? plan : plan.exceptionally(failure -> assume(kind))).thenApply(Optional::of);
    }

    private IoPlan assume(IoKind kind) {
        use(input, output);
        boolean certain = Stream.of(model.inputs(), model.outputs())
                .allMatch(
                        layouts -> layouts.stream().map(Layout::size).distinct().count() == 1);
        Optional<IoSizes> sizes = Optional.of(new IoSizes(input.size(), output.size()));
        return new IoPlan(kind, sizes.filter(known -> certain), Bytes.zeros(output.size()));
    }

    private CompletableFuture<IoPlan> measure(IoKind kind) {
        return port.ioSizes(kind).thenCompose(sizes -> {
            if (Math.max(sizes.input(), sizes.output()) > EdsModel.LARGEST_IMAGE) {
                throw Setback.failure("it has " + sizes + ", past the limit of " + EdsModel.LARGEST_IMAGE);
            }
            int outputSize = kind == IoKind.STROBE ? 0 : sizes.output();
            return select("input", sizes.input(), model.inputs(), kind.instance(), PRODUCED_PATH)
                    .thenCompose(
                            in -> select("output", outputSize, model.outputs(), IoKind.POLL.instance(), CONSUMED_PATH)
                                    .thenApply(out -> {
                                        measured = true;
                                        use(in, out);
                                        return new IoPlan(kind, Optional.of(sizes), Bytes.zeros(outputSize));
                                    }));
        });
    }

    /** The size tells which image is in use. Where several have that size, the connection's path does. */
    private CompletableFuture<Layout> select(
            String direction, int size, List<Layout> listed, int instance, int pathId) {
        List<Layout> fitting =
                listed.stream().filter(layout -> layout.size() == size).toList();
        if (fitting.size() == 1 || size == 0) {
            port.remark(
                    direction, fitting.isEmpty() ? Optional.of("it has no " + direction + " image") : Optional.empty());
            return CompletableFuture.completedFuture(
                    fitting.stream().findFirst().orElse(Layout.NONE));
        }
        CompletableFuture<Optional<Attribute>> path = fitting.isEmpty()
                ? CompletableFuture.completedFuture(Optional.empty())
                : port.get(new Attribute(CONNECTION_CLASS, instance, pathId))
                        .thenApply(CipPath::attribute)
                        .exceptionally(failure -> Optional.empty());
        return path.thenApply(attribute -> {
            Optional<Layout> found = fitting.stream()
                    .filter(layout ->
                            attribute.isPresent() && layout.attribute().equals(attribute))
                    .findFirst();
            String doubt = "the EDS file does not tell what its " + direction + " image of " + size
                    + " bytes holds, so the bytes are shown raw";
            port.remark(direction, found.isPresent() ? Optional.empty() : Optional.of(doubt));
            return found.orElseGet(() -> Layout.raw(direction, size));
        });
    }

    private void use(Layout in, Layout out) {
        input = in;
        output = out;
        watched = model.watchedBeside(in);
        port.describe(model.offer(in, out));
        makeSafe();
    }

    /** A listener goes by the size alone, and so takes the default among images of one size. */
    private Layout fitting(String direction, Bytes image, Layout current, List<Layout> listed) {
        if (image.size() == current.size()) {
            return current;
        }
        return listed.stream()
                .filter(layout -> !measured && layout.size() == image.size())
                .findFirst()
                .orElseThrow(() -> Setback.failure(
                        "its " + direction + " image has " + image.size() + " bytes, not " + current.size()));
    }

    @Override
    public void onInput(Bytes image) {
        Layout layout = fitting("input", image, input, model.inputs());
        if (layout.size() != input.size()) {
            use(layout, output);
        }
        port.report(input.read(image, ""));
    }

    @Override
    public Bytes output() {
        return commanded;
    }

    @Override
    public void onOverheardOutput(Bytes image) {
        if (image.size() == 0 || model.kind().equals(Optional.of(IoKind.STROBE))) {
            port.report(output.none(Quality.INVALID, Names.COMMANDED));
            return;
        }
        Layout layout = fitting("output", image, output, model.outputs());
        if (layout.size() != output.size()) {
            use(input, layout);
        }
        port.report(output.read(image, Names.COMMANDED));
    }

    @Override
    public void onOverheard(Attribute attribute, Bytes value) {
        for (Setting setting : watched) {
            if (setting.attribute().equals(attribute)) {
                port.report(Map.of(setting.name(), setting.variable().reading(value)));
            }
        }
    }

    @Override
    public CompletableFuture<?> refresh() {
        CompletableFuture<?> reads = CompletableFuture.completedFuture(true);
        Layout image = input;
        if (!port.hasIo() && image.attribute().isPresent()) {
            reads = fetch(image.attribute().get(), data -> data.filter(bytes -> bytes.size() == image.size())
                    .map(bytes -> image.read(bytes, ""))
                    .orElseGet(() -> image.none(Quality.INVALID, "")));
        }
        for (int i = 0; i < Math.min(READS_PER_REFRESH, watched.size()); i++) {
            reads = reads.thenCompose(previous -> fetchNextWatched());
        }
        return reads;
    }

    private CompletableFuture<?> fetchNextWatched() {
        if (watched.isEmpty()) {
            return CompletableFuture.completedFuture(true);
        }
        Setting setting = watched.get(nextWatched % watched.size());
        nextWatched = (nextWatched + 1) % watched.size();
        return fetch(
                setting.attribute(),
                data -> Map.of(
                        setting.name(), data.map(setting.variable()::reading).orElse(Reading.none(Quality.INVALID))));
    }

    /** A refusal concerns one value, and the others go on. Silence ends the round. */
    private CompletableFuture<?> fetch(Attribute attribute, Function<Optional<Bytes>, Map<String, Reading>> meaning) {
        Explicit request = Explicit.get(attribute);
        return port.ask(Port.Purpose.PARAMETER, request, Port.USUAL).thenAccept(answer -> {
            if (answer instanceof Answer.Data data) {
                port.report(meaning.apply(Optional.of(data.bytes())));
            } else if (answer instanceof Answer.Refused) {
                port.report(meaning.apply(Optional.empty()));
            } else {
                throw Setback.failure("it did not answer " + request);
            }
        });
    }

    @Override
    public void makeSafe() {
        command(Bytes.zeros(output.size()));
    }

    private void command(Bytes image) {
        commanded = image;
        if (port.isMaster()) {
            port.report(output.read(image, Names.COMMANDED));
        }
    }

    @Override
    public CompletableFuture<Effect> command(String name, Map<String, Object> arguments) {
        String point = String.valueOf(arguments.get("point"));
        Optional<Layout.Slot> slot = output.slot(point);
        Object value = arguments.get("value");
        if (!name.equals(EdsModel.SET_OUTPUT) || slot.isEmpty() || value == null) {
            return Setback.refuse("it takes only " + EdsModel.SET_OUTPUT + ", with one of its outputs and a value");
        }
        Optional<String> forbidden = port.forbids(Port.Purpose.OUTPUT);
        if (forbidden.isPresent() || !port.isMaster() || !port.hasIo()) {
            return Setback.refuse(forbidden.orElse("we have no I/O connection to it"));
        }
        return EdsParameters.attempt(() -> set(slot.get(), value));
    }

    private CompletableFuture<Effect> set(Layout.Slot slot, Object value) {
        Bytes image = slot.with(commanded, value);
        Effect effect = new Effect(audited(slot, commanded), audited(slot, image));
        command(image);
        return port.exchange()
                .whenComplete((answered, failure) -> {
                    // An output whose command is reported as lost must not go out with a later poll.
                    if (failure != null) {
                        makeSafe();
                    }
                })
                .thenApply(answered -> effect);
    }

    private static Map<String, Object> audited(Layout.Slot slot, Bytes image) {
        return Variable.valueOf(slot.read(image))
                .map(value -> Map.of(slot.variable().name() + Names.COMMANDED, value))
                .orElse(Map.of());
    }

    @Override
    public CompletableFuture<Object> readParameter(String name) {
        return parameters.read(name);
    }

    @Override
    public CompletableFuture<?> checkBeforeWriting(Map<String, Object> values) {
        return parameters.check(values);
    }

    @Override
    public Object asStored(String name, Object value) {
        return parameters.asStored(name, value);
    }

    @Override
    public CompletableFuture<?> writeParameter(String name, Object value) {
        return parameters.write(name, value);
    }

    @Override
    public CompletableFuture<Optional<String>> save(Set<String> written) {
        return CompletableFuture.completedFuture(
                Optional.of("whether the device keeps its parameters through a power cycle is not known"));
    }
}
