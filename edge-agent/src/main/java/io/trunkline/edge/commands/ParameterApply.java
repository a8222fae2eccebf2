package io.trunkline.edge.commands;

import io.trunkline.devices.Controls;
import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.events.RequestOutcome;
import io.trunkline.events.RequestOutcome.Status;
import io.trunkline.events.Task;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Applies one device's parameters: checks, reads, writes what differs, reads back and saves. */
final class ParameterApply implements Procedure {
    /** What must be on disk before the first write. */
    interface Booking {
        /** The ending holds the old values, so that they outlive the agent's death. */
        CompletableFuture<?> book(int writes, Function<String, Ending> ifCutOff);
    }

    private static final class Setting {
        final String name;
        final Object wanted;

        @Nullable
        Object old;

        @Nullable
        Object actual;

        @Nullable
        String problem;

        boolean written;

        Setting(String name, Object wanted) {
            this.name = name;
            this.wanted = wanted;
        }
    }

    private final Supplier<Controls> device;
    private final Map<String, Object> wanted;
    private final Task.Mode mode;
    private final Booking booking;
    private final List<Setting> settings = new ArrayList<>();
    private List<Setting> differing = List.of();

    /** The supplier throws a {@link Setback} once the device can no longer be asked. The values are in order. */
    ParameterApply(Supplier<Controls> device, Map<String, Object> wanted, Task.Mode mode, Booking booking) {
        this.device = device;
        this.wanted = wanted;
        this.mode = mode;
        this.booking = booking;
        wanted.forEach((name, value) -> settings.add(new Setting(name, value)));
    }

    @Override
    public CompletableFuture<Ending> start() {
        return (mode == Task.Mode.DRY_RUN ? rehearse() : apply()).exceptionally(this::stoppedBy);
    }

    /** It reads first, so that an obstacle is shown beside the values. */
    private CompletableFuture<Ending> rehearse() {
        return Steps.inTurn(settings, this::readOld)
                .thenCompose(read -> device.get().checkBeforeWriting(wanted))
                .thenApply(checked -> ending(Status.DONE, null, null));
    }

    private CompletableFuture<Ending> apply() {
        return Steps.done()
                .thenCompose(begun -> device.get().checkBeforeWriting(wanted))
                .thenCompose(checked -> Steps.inTurn(settings, this::readOld))
                .thenCompose(read -> book())
                .thenCompose(booked -> Steps.inTurn(differing, this::write))
                .thenCompose(written -> Steps.inTurn(readBeforeTheLastWrite(), this::verify))
                .thenCompose(verified -> save());
    }

    private CompletableFuture<?> book() {
        differing = settings.stream().filter(setting -> !holds(setting)).toList();
        return differing.isEmpty() ? Steps.done() : booking.book(differing.size(), this::unknownFromHereOn);
    }

    private Ending unknownFromHereOn(String reason) {
        List<RequestOutcome.Value> values = settings.stream()
                .map(one ->
                        new RequestOutcome.Value(one.name, one.old, one.wanted, null, differing.contains(one), null))
                .toList();
        return new Ending(Status.UNKNOWN, reason, values, null);
    }

    /** One write may change another parameter, as a new range does a limit. */
    private List<Setting> readBeforeTheLastWrite() {
        return settings.stream()
                .filter(setting -> !differing.isEmpty() && !setting.equals(differing.get(differing.size() - 1)))
                .toList();
    }

    private CompletableFuture<?> readOld(Setting setting) {
        return read(setting).thenRun(() -> setting.old = setting.actual);
    }

    private CompletableFuture<?> read(Setting setting) {
        return Steps.begin(() -> device.get().readParameter(setting.name))
                .thenAccept(value -> setting.actual = value)
                .exceptionally(failure -> {
                    throw blame(
                            setting,
                            Setback.Kind.FAILED,
                            "cannot be read: " + Setback.of(failure).reason());
                });
    }

    private CompletableFuture<?> write(Setting setting) {
        Controls controls = device.get();
        setting.written = true;
        setting.actual = null;
        return Steps.done()
                .thenCompose(begun -> controls.writeParameter(setting.name, setting.wanted))
                .handle((done, failure) -> Optional.ofNullable(failure).map(Setback::of))
                .thenCompose(setback -> afterWrite(setting, setback));
    }

    private CompletableFuture<?> afterWrite(Setting setting, Optional<Setback> setback) {
        return setback.isPresent() ? afterBadWrite(setting, setback.get()) : verify(setting);
    }

    /** The write is never repeated. A read shows what the device holds now, if it still answers. */
    private CompletableFuture<?> afterBadWrite(Setting setting, Setback setback) {
        setting.written = setback.kind() != Setback.Kind.REFUSED;
        return read(setting).handle((read, failure) -> {
            throw blame(setting, setback.kind(), "could not be set: " + setback.reason());
        });
    }

    private CompletableFuture<?> verify(Setting setting) {
        return read(setting).thenRun(() -> {
            if (!holds(setting)) {
                throw blame(
                        setting, Setback.Kind.FAILED, "reads back as " + setting.actual + ", not " + setting.wanted);
            }
        });
    }

    private boolean holds(Setting setting) {
        Object stored = device.get().asStored(setting.name, setting.wanted);
        return (stored instanceof BigDecimal one && setting.actual instanceof BigDecimal other)
                ? one.compareTo(other) == 0
                : stored.equals(setting.actual);
    }

    private CompletableFuture<Ending> save() {
        Set<String> names = new LinkedHashSet<>();
        (mode == Task.Mode.WRITE_AND_SAVE_ALL ? settings : differing).forEach(setting -> names.add(setting.name));
        if (names.isEmpty()) {
            return CompletableFuture.completedFuture(ending(Status.DONE, null, null));
        }
        return Steps.begin(() -> device.get().save(names))
                .thenApply(why -> why.map(reason -> unsaved(Status.DONE, reason))
                        .orElseGet(() -> ending(Status.DONE, null, true)))
                .exceptionally(failure -> {
                    Setback setback = Setback.of(failure);
                    return setback.kind() == Setback.Kind.UNKNOWN
                            ? ending(Status.UNKNOWN, "written, and perhaps saved: " + setback.reason(), null)
                            : unsaved(Status.FAILED, setback.reason());
                });
    }

    private Ending unsaved(Status status, String reason) {
        return ending(status, "written, not saved: " + reason, false);
    }

    private static Setback blame(Setting setting, Setback.Kind kind, String problem) {
        setting.problem = problem;
        return new Setback(kind, setting.name + " " + problem);
    }

    /** Only a request that has changed nothing is called refused. */
    private Ending stoppedBy(Throwable failure) {
        Ending plain = Ending.of(failure);
        if (!hasWritten()) {
            return ending(plain.status() == Status.REFUSED ? Status.REFUSED : Status.FAILED, plain.reason(), null);
        }
        return ending(plain.status() == Status.UNKNOWN ? Status.UNKNOWN : Status.FAILED, plain.reason(), false);
    }

    @Override
    public Ending cutOff(String reason) {
        return ending(hasWritten() ? Status.UNKNOWN : Status.FAILED, reason, null);
    }

    private boolean hasWritten() {
        return settings.stream().anyMatch(setting -> setting.written);
    }

    private Ending ending(Status status, @Nullable String reason, @Nullable Boolean saved) {
        List<RequestOutcome.Value> values = settings.stream()
                .map(one ->
                        new RequestOutcome.Value(one.name, one.old, one.wanted, one.actual, one.written, one.problem))
                .toList();
        return new Ending(status, reason, values, saved);
    }
}
