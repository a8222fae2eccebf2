package io.trunkline.devices.devicenet.remio;

import io.trunkline.devices.Command;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Driver;
import io.trunkline.devices.devicenet.Errands;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.devices.devicenet.Port.Purpose;
import io.trunkline.devices.remio.Channel;
import io.trunkline.devices.remio.Images;
import io.trunkline.devices.remio.OutputRules;
import io.trunkline.devices.remio.Variant;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Outputs go by the poll alone. Nothing here sets an attribute of class 0x64, which holds the factory's instances. */
final class RemioDriver implements Driver, Images.Carrier {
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
    private final Images images;
    private boolean refreshed;

    RemioDriver(Port port, Optional<Variant> named, OutputRules rules) {
        this.port = port;
        this.named = named;
        this.rules = rules;
        images = new Images(this, rules);
        status = new RemioStatus(port, images::variant);
    }

    @Override
    public CompletableFuture<Optional<IoPlan>> prepare() {
        port.identity().flatMap(RemioModel::variantOf).or(() -> named).ifPresent(images::become);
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

    @Override
    public void onVariant(Variant found) {
        port.describe(RemioModel.offerOf(found));
        port.identify(Map.of("variant", found.toString()));
    }

    private IoPlan plan() {
        return new IoPlan(
                IoKind.POLL,
                images.variant().map(known -> new IoSizes(known.imageSize(), known.imageSize())),
                Bytes.zeros(output().size()));
    }

    private Optional<IoPlan> checkedPlan(IoSizes sizes) {
        if (!plan().sizes().equals(Optional.of(sizes))) {
            throw Setback.failure("its poll has " + sizes + ", while its name means " + output().size()
                    + " each way; check its modules");
        }
        images.reportOutput();
        return Optional.of(plan());
    }

    @Override
    public void onInput(Bytes image) {
        images.onInput(image);
    }

    @Override
    public Bytes output() {
        return images.output();
    }

    @Override
    public void onOverheardOutput(Bytes image) {
        images.onOverheardOutput(image);
    }

    @Override
    public void onOverheard(Attribute attribute, Bytes value) {
        status.learn(attribute, value);
        if (attribute.classId() == VARIABLES && attribute.id() == 1 && value.size() == 1) {
            images.onInputByte(attribute.instance() - 1, value.get(0));
        }
    }

    @Override
    public CompletableFuture<?> refresh() {
        int bytes = refreshed ? output().size() : Channel.PORTS;
        refreshed = true;
        return status.refresh()
                .thenCompose(
                        read -> Steps.inTurn(IntStream.range(0, bytes).boxed().toList(), this::readByte));
    }

    private CompletableFuture<?> readByte(int offset) {
        return port.hasIo()
                ? Steps.done()
                : Errands.getNumber(port, new Attribute(VARIABLES, offset + 1, 1), 1)
                        .thenAccept(octet -> images.onInputByte(offset, octet.intValue()));
    }

    @Override
    public void makeSafe() {
        images.makeSafe();
    }

    @Override
    public boolean isUrgent(String command) {
        return command.equals(Images.ALL_OFF);
    }

    @Override
    public CompletableFuture<Effect> command(String name, Map<String, Object> arguments) {
        return switch (name) {
            case Images.SET_OUTPUT ->
                Errands.ifAllowed(port, Purpose.OUTPUT, () -> images.setOutput(arguments, status.word()));
            case Images.ALL_OFF -> Errands.ifAllowed(port, Purpose.OUTPUT, images::allOff);
            case RemioModel.SET_MAC_ID ->
                asOwner(() -> setMacId(Command.Argument.asWhole(arguments.get(RemioModel.MAC_ID))));
            case RemioModel.RESTART ->
                asOwner(() -> switchOff()
                        .thenCompose(off -> port.dataOf(Purpose.ACTION, RESET, Port.USUAL))
                        .thenApply(reply -> Effect.NONE));
            default -> Setback.refuse("a REMIO has no command " + name);
        };
    }

    @Override
    public Optional<String> obstacle() {
        return rules.againstAnyImage(status.isInverted())
                .or(() ->
                        port.hasIo() ? Optional.empty() : Optional.of("it is not being polled; try again once it is"));
    }

    @Override
    public CompletableFuture<?> exchange() {
        return port.exchange();
    }

    @Override
    public void report(Map<String, Reading> readings) {
        port.report(readings);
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
