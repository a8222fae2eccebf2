package io.trunkline.devices.devicenet.remio;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Quality;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Driver;
import io.trunkline.devices.devicenet.Errands;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.devices.devicenet.Port.Purpose;
import io.trunkline.devices.remio.Channel;
import io.trunkline.devices.remio.OutputRules;
import io.trunkline.devices.remio.Variant;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Outputs go by the poll alone. Nothing here sets an attribute of class 0x64, which holds the factory's instances. */
final class RemioDriver implements Driver {
    private static final int VARIABLES = 0x64;
    private static final Attribute MAC_ID = new Attribute(3, 1, 1);
    private static final Attribute BIT_RATE = new Attribute(3, 1, 2);
    private static final Explicit RESET = new Explicit(Explicit.RESET, 1, 1, Bytes.EMPTY);

    /** The manual gives no endurance. */
    private static final long ADDRESS_CHANGES = 1_000;

    private final Port port;
    private final Optional<Variant> named;
    private final OutputRules rules;
    private final RemioStatus status;
    private Optional<Variant> variant = Optional.empty();
    private List<Channel> channels = List.of();
    private Bytes output = Bytes.EMPTY;
    private Bytes lastInput = Bytes.EMPTY;
    private Map<String, Reading> inputReadings = Map.of();
    private boolean refreshed;

    RemioDriver(Port port, Optional<Variant> named, OutputRules rules) {
        this.port = port;
        this.named = named;
        this.rules = rules;
        this.status = new RemioStatus(port, () -> variant);
    }

    @Override
    public CompletableFuture<Optional<IoPlan>> prepare() {
        port.identity().flatMap(RemioModel::variantOf).or(() -> named).ifPresent(this::become);
        if (!port.isMaster()) {
            return CompletableFuture.completedFuture(Optional.of(plan()));
        }
        return status.read(RemioStatus.WORD).thenCompose(read -> {
            Optional<String> danger = rules.againstAnyImage(status.isInverted());
            port.remark("logic", danger);
            return danger.isPresent()
                    ? CompletableFuture.completedFuture(Optional.<IoPlan>empty())
                    : port.ioSizes(IoKind.POLL).thenApply(this::checkedPlan);
        });
    }

    private void become(Variant found) {
        variant = Optional.of(found);
        channels = found.channels();
        output = Bytes.zeros(found.imageSize());
        port.describe(RemioModel.offerOf(found));
        port.identify(Map.of("variant", found.toString()));
    }

    private IoPlan plan() {
        return new IoPlan(
                IoKind.POLL,
                variant.map(known -> new IoSizes(known.imageSize(), known.imageSize())),
                Bytes.zeros(output.size()));
    }

    private Optional<IoPlan> checkedPlan(IoSizes sizes) {
        if (!plan().sizes().equals(Optional.of(sizes))) {
            throw Setback.failure("its poll has " + sizes + ", while its name means " + output.size()
                    + " each way; check its modules");
        }
        reportCommanded(output);
        return Optional.of(plan());
    }

    @Override
    public void onInput(Bytes image) {
        if (!fits(image)) {
            throw Setback.failure("its input has " + image.size() + " bytes, where "
                    + variant.map(known -> "the variant " + known + " has " + known.imageSize())
                            .orElse("a REMIO has 6, 22, 38 or 54"));
        }
        if (!image.equals(lastInput)) {
            lastInput = image;
            inputReadings = readings(image, Channel::name);
        }
        port.report(inputReadings);
    }

    /** A listener that was told no variant takes it from the first image. */
    private boolean fits(Bytes image) {
        if (variant.isEmpty()) {
            Variant.withImageOf(image.size()).ifPresent(this::become);
        }
        return variant.isPresent() && image.size() == output.size();
    }

    private Map<String, Reading> readings(Bytes image, Function<Channel, String> name) {
        Map<String, Reading> readings = new HashMap<>();
        for (Channel channel : channels) {
            readings.put(name.apply(channel), Reading.good(channel.valueOf(image.get(channel.offset()))));
        }
        return readings;
    }

    private void reportCommanded(Bytes image) {
        port.report(readings(image, Channel::commandedName));
    }

    @Override
    public Bytes output() {
        return output;
    }

    @Override
    public void onOverheardOutput(Bytes image) {
        if (image.size() == 0) {
            // An idle PLC commands nothing, and the manual does not say what the outputs do then.
            port.report(channels.stream()
                    .collect(Collectors.toMap(Channel::commandedName, channel -> Reading.none(Quality.INVALID))));
        } else if (variant.isPresent() && fits(image)) {
            reportCommanded(image);
        }
    }

    @Override
    public void onOverheard(Attribute attribute, Bytes value) {
        status.learn(attribute, value);
        if (attribute.classId() == VARIABLES && attribute.id() == 1 && value.size() == 1) {
            reportByte(attribute.instance() - 1, value.get(0));
        }
    }

    private void reportByte(int offset, int octet) {
        port.report(channels.stream()
                .filter(channel -> channel.offset() == offset)
                .collect(Collectors.toMap(Channel::name, channel -> Reading.good(channel.valueOf(octet)))));
    }

    @Override
    public CompletableFuture<?> refresh() {
        int bytes = refreshed ? output.size() : Channel.PORTS;
        refreshed = true;
        return status.refresh()
                .thenCompose(
                        read -> Steps.inTurn(IntStream.range(0, bytes).boxed().toList(), this::readByte));
    }

    private CompletableFuture<?> readByte(int offset) {
        return port.hasIo()
                ? Steps.done()
                : Errands.getNumber(port, new Attribute(VARIABLES, offset + 1, 1), 1)
                        .thenAccept(octet -> reportByte(offset, octet.intValue()));
    }

    @Override
    public void makeSafe() {
        if (port.isMaster() && !output.equals(Bytes.zeros(output.size()))) {
            send(Bytes.zeros(output.size()));
        }
    }

    private void send(Bytes image) {
        output = image;
        reportCommanded(image);
    }

    @Override
    public boolean isUrgent(String command) {
        return command.equals(RemioModel.ALL_OFF);
    }

    @Override
    public CompletableFuture<Effect> command(String name, Map<String, Object> arguments) {
        return switch (name) {
            case RemioModel.SET_OUTPUT ->
                Errands.ifAllowed(
                        port,
                        Purpose.OUTPUT,
                        () -> setOutput(String.valueOf(arguments.get("point")), Errands.whole(arguments.get("value"))));
            case RemioModel.ALL_OFF -> Errands.ifAllowed(port, Purpose.OUTPUT, this::allOff);
            case RemioModel.SET_MAC_ID -> asOwner(() -> setMacId(Errands.whole(arguments.get(RemioModel.MAC_ID))));
            case RemioModel.RESTART ->
                asOwner(() -> switchOff()
                        .thenCompose(off -> port.dataOf(Purpose.ACTION, RESET, Port.USUAL))
                        .thenApply(reply -> Effect.NONE));
            default -> Setback.refuse("a REMIO has no command " + name);
        };
    }

    private Optional<String> againstPolling() {
        return rules.againstAnyImage(status.isInverted())
                .or(() ->
                        port.hasIo() ? Optional.empty() : Optional.of("it is not being polled; try again once it is"));
    }

    private CompletableFuture<Effect> setOutput(String point, long number) {
        Optional<Channel> found = Channel.named(point);
        if (found.isEmpty()) {
            return Setback.refuse(point + " is not an output; use a port, a port's bit or a TPO");
        }
        Channel channel = found.get();
        Optional<String> reason =
                againstPolling().or(() -> rules.against(channel, number, variant.orElseThrow(), status.word()));
        if (reason.isPresent()) {
            return Setback.refuse(reason.get());
        }
        Bytes before = output;
        Bytes wanted = channel.with(before, (int) number);
        send(wanted);
        return port.exchange().handle((answered, failure) -> {
            if (failure != null) {
                // What has not been confirmed must not switch anything on with a later poll.
                int was = channel.numberIn(before);
                int now = channel.numberIn(output);
                send(channel.with(output, channel.isPort() ? was & now : Math.min(was, now)));
                throw Setback.of(failure);
            }
            if (!output.equals(wanted)) {
                throw Setback.failure("all outputs were set to zero meanwhile");
            }
            return effect(List.of(channel), before, wanted);
        });
    }

    private CompletableFuture<Effect> allOff() {
        Bytes before = output;
        makeSafe();
        Optional<String> reason = againstPolling();
        if (reason.isPresent()) {
            return Setback.refuse(reason.get());
        }
        List<Channel> changed = channels.stream()
                .filter(channel -> channel.type() == DataType.UINT8 && channel.numberIn(before) != 0)
                .toList();
        return port.exchange().thenApply(answered -> effect(changed, before, Bytes.zeros(before.size())));
    }

    private static Effect effect(List<Channel> changed, Bytes before, Bytes after) {
        Function<Bytes, Map<String, Object>> values = image -> changed.stream()
                .collect(Collectors.toMap(Channel::name, channel -> channel.valueOf(image.get(channel.offset()))));
        return new Effect(values.apply(before), values.apply(after));
    }

    private CompletableFuture<Effect> asOwner(Supplier<CompletableFuture<Effect>> procedure) {
        return port.isMaster()
                ? Errands.ifAllowed(port, Purpose.ACTION, procedure)
                : Setback.refuse("this would take its outputs from the PLC; do it on a bus in the role master");
    }

    private CompletableFuture<?> switchOff() {
        makeSafe();
        return port.hasIo() ? port.exchange() : Steps.done();
    }

    private CompletableFuture<Effect> setMacId(long wanted) {
        return Errands.getNumber(port, MAC_ID, 1).thenCompose(present -> {
            Effect effect = new Effect(Map.of(RemioModel.MAC_ID, present), Map.of(RemioModel.MAC_ID, wanted));
            if (present == wanted) {
                return CompletableFuture.completedFuture(effect);
            }
            String memory =
                    "remio-%08X-address".formatted(port.identity().orElseThrow().serial());
            return port.wear()
                    .book(memory, ADDRESS_CHANGES)
                    .thenCompose(booked -> switchOff())
                    .thenCompose(off -> port.set(Purpose.ACTION, MAC_ID, Bytes.ofNumber(wanted, 1)))
                    .thenApply(reply -> effect);
        });
    }

    @Override
    public CompletableFuture<Object> readParameter(String name) {
        return switch (name) {
            case RemioModel.MAC_ID -> Errands.getNumber(port, MAC_ID, 1).thenApply(BigDecimal::valueOf);
            case RemioModel.BIT_RATE -> Errands.getNumber(port, BIT_RATE, 1).thenApply(BigDecimal::valueOf);
            default -> Setback.refuse("a REMIO has no parameter " + name);
        };
    }

    @Override
    public CompletableFuture<?> writeParameter(String name, Object value) {
        return Setback.refuse("the parameters of a REMIO can only be read; its address is changed by set_mac_id");
    }

    @Override
    public CompletableFuture<Optional<String>> save(Set<String> written) {
        return CompletableFuture.completedFuture(Optional.empty());
    }
}
