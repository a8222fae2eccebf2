package io.trunkline.devices.profibus.remio;

import io.trunkline.devices.Command;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.profibus.DpDriver;
import io.trunkline.devices.profibus.DpPort;
import io.trunkline.devices.profibus.StationStatus;
import io.trunkline.devices.remio.Images;
import io.trunkline.devices.remio.OutputRules;
import io.trunkline.devices.remio.StatusWord;
import io.trunkline.devices.remio.Variant;
import io.trunkline.fieldbus.link.Bytes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** A REMIO from one start-up to the next. */
final class DpRemioDriver implements DpDriver, Images.Carrier {
    /** The header of the one block in its diagnosis, which is also its length (5.2.2). */
    private static final int STATUS_BLOCK = 3;

    private final DpPort port;
    private final Optional<Variant> named;
    private final UserParameters user;
    private final Images images;
    private Optional<StatusWord> word = Optional.empty();

    DpRemioDriver(DpPort port, Optional<Variant> named, OutputRules rules, UserParameters user) {
        this.port = port;
        this.named = named;
        this.user = user;
        images = new Images(this, rules);
    }

    @Override
    public void onConfiguration(Bytes identifiers) {
        images.become(DpRemioModel.checkedVariantOf(identifiers, named));
        if (port.isMaster()) {
            images.reportOutput();
        }
    }

    @Override
    public void onInput(Bytes image) {
        if (images.variant().isEmpty()) {
            named.ifPresent(images::become);
        }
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

    /** The status word tells how the unit is configured, and never of a fault. */
    @Override
    public List<String> onDiagnosis(Bytes extended) {
        if (extended.size() >= STATUS_BLOCK && extended.get(0) == STATUS_BLOCK) {
            word = Optional.of(new StatusWord((extended.get(1) << Byte.SIZE) | extended.get(2)));
            reportWord();
        }
        return List.of();
    }

    @Override
    public void onStatus(StationStatus status) {
        port.report(status.readings());
    }

    private void reportWord() {
        word.ifPresent(status -> {
            port.report(status.readings());
            images.variant()
                    .ifPresent(
                            known -> port.report(Map.of(DpRemioModel.CONFIG_FAULT, Reading.good(!status.fits(known)))));
        });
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
            case Images.SET_OUTPUT -> images.setOutput(arguments, word);
            case Images.ALL_OFF -> images.allOff();
            case DpRemioModel.SET_ADDRESS -> setAddress(Command.Argument.asWhole(arguments.get(DpRemioModel.ADDRESS)));
            default -> Setback.refuse("a REMIO has no command " + name);
        };
    }

    private CompletableFuture<Effect> setAddress(long wanted) {
        Effect effect =
                new Effect(Map.of(DpRemioModel.ADDRESS, (long) port.address()), Map.of(DpRemioModel.ADDRESS, wanted));
        return port.setAddress(Math.toIntExact(wanted)).thenApply(done -> effect);
    }

    @Override
    public CompletableFuture<Object> readParameter(String name) {
        return user.valueOf(name)
                .map(CompletableFuture::completedFuture)
                .orElseGet(() -> Setback.refuse("a REMIO has no parameter " + name));
    }

    @Override
    public CompletableFuture<?> writeParameter(String name, Object value) {
        return Setback.refuse("it gets its parameters at each start-up; set option '" + name + "' in the plant file");
    }

    @Override
    public CompletableFuture<Optional<String>> save(Set<String> written) {
        return CompletableFuture.completedFuture(Optional.empty());
    }

    @Override
    public void report(Map<String, Reading> readings) {
        port.report(readings);
    }

    @Override
    public void onVariant(Variant variant) {
        port.describe(DpRemioModel.offerOf(variant));
        port.identify(Map.of("variant", variant.toString()));
        reportWord();
    }

    @Override
    public Optional<String> obstacle() {
        return port.forbidsOutputs();
    }

    @Override
    public CompletableFuture<?> exchange() {
        return port.exchange();
    }
}
