package io.trunkline.edge.profibus;

import io.trunkline.devices.DeviceModel;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.WearLedger;
import io.trunkline.devices.profibus.DpModel;
import io.trunkline.devices.profibus.DpPort;
import io.trunkline.edge.bus.DeviceReporter;
import io.trunkline.edge.bus.TwinFeed;
import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Device;
import io.trunkline.fieldbus.profibus.DpException;
import io.trunkline.fieldbus.profibus.DpMaster;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Stream;

/** The {@link DpPort} of one slave, from a start-up until it leaves data exchange. */
final class SlavePort implements DpPort {
    /** An address is kept in memory that wears out, and no GSD file gives its endurance. */
    private static final long ADDRESS_CHANGES = 1_000;

    private static final String ENDED = "it has left data exchange; try again once it is online";

    final TwinFeed feed;

    private final Line line;
    private final DeviceReporter reporter;
    private boolean ended;

    SlavePort(Line line, DeviceReporter reporter) {
        this.line = line;
        this.reporter = reporter;
        feed = new TwinFeed(reporter);
    }

    void end() {
        ended = true;
        feed.close();
    }

    @Override
    public boolean isMaster() {
        return line.bus().role() == Bus.Role.MASTER;
    }

    @Override
    public int address() {
        return reporter.device().address();
    }

    @Override
    public Optional<String> forbidsOutputs() {
        return line.bus().forbids(Bus.Writes.ALL).or(() -> ended ? Optional.of(ENDED) : Optional.empty());
    }

    @Override
    public CompletableFuture<?> exchange() {
        return ask(master -> master.exchange(address())).thenRun(() -> {
            if (ended) {
                throw new Setback(Setback.Kind.UNKNOWN, ENDED);
            }
        });
    }

    @Override
    public CompletableFuture<?> setAddress(int address) {
        int ident = ((DpModel) reporter.planned().model()).ident();
        return Steps.begin(() -> {
                    Setback.refuseIf(forbidsOutputs().or(() -> whoHas(address)));
                    return Steps.plain(
                            wear().book("profibus-" + reporter.device().id() + "-address", ADDRESS_CHANGES));
                })
                .thenCompose(booked -> ask(master -> master.setAddress(address(), ident, address)));
    }

    /** A device of the plant file keeps its address while it is switched off. */
    private Optional<String> whoHas(int address) {
        Stream<String> devices = line.bus().devices().stream()
                .filter(device -> device.address() == address)
                .map(Device::id);
        Stream<String> us = address == line.bus().ownAddress() ? Stream.of("Trunkline") : Stream.empty();
        return Stream.concat(us, devices)
                .findFirst()
                .map(owner -> "address " + address + " is that of " + owner + "; use a free one");
    }

    private CompletableFuture<Void> ask(Function<DpMaster, CompletableFuture<?>> request) {
        return Steps.begin(() -> {
            Setback.refuseIf(forbidsOutputs());
            return Steps.plain(request.apply(line.master().get().orElseThrow()))
                    .exceptionallyCompose(failure -> CompletableFuture.failedFuture(setbackOf(failure)));
        });
    }

    private static Setback setbackOf(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        if (cause instanceof DpException known) {
            return new Setback(
                    known.isInDoubt() ? Setback.Kind.UNKNOWN : Setback.Kind.FAILED, String.valueOf(known.getMessage()));
        }
        return Setback.of(failure);
    }

    @Override
    public WearLedger wear() {
        return line.wear();
    }

    @Override
    public void report(Map<String, Reading> readings) {
        feed.report(readings);
    }

    @Override
    public void identify(Map<String, Object> facts) {
        if (!ended) {
            reporter.identified(facts);
        }
    }

    @Override
    public void describe(DeviceModel unit) {
        if (!ended) {
            reporter.describe(unit);
        }
    }

    @Override
    public void remark(String topic, Optional<String> warning) {
        feed.remark(topic, warning);
    }
}
