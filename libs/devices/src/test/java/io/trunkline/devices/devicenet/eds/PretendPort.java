package io.trunkline.devices.devicenet.eds;

import io.trunkline.devices.DeviceModel;
import io.trunkline.devices.Point;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.WearLedger;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** A device that is a table of attributes, and a twin that is a table of readings. */
final class PretendPort implements Port, WearLedger {
    final Map<Attribute, Bytes> attributes = new HashMap<>();
    final List<Explicit> asked = new ArrayList<>();
    final Map<String, Reading> twin = new HashMap<>();
    final Map<String, String> remarks = new HashMap<>();
    final Set<Purpose> allowed = EnumSet.allOf(Purpose.class);
    List<Point> described = List.of();
    IoSizes sizes = new IoSizes(4, 2);
    CompletableFuture<?> nextExchange = CompletableFuture.completedFuture(true);
    boolean listening;
    boolean io = true;
    boolean worn;

    @Override
    public boolean isMaster() {
        return !listening;
    }

    @Override
    public boolean canAsk() {
        return !listening;
    }

    @Override
    public Optional<String> forbids(Purpose purpose) {
        return allowed.contains(purpose) ? Optional.empty() : Optional.of("the bus forbids it");
    }

    @Override
    public Optional<Identity> identity() {
        return Optional.of(new Identity(16, 7, 3, "1.1", 99, "Valve"));
    }

    @Override
    public boolean hasIo() {
        return io;
    }

    @Override
    public CompletableFuture<Answer> ask(Purpose purpose, Explicit request, Duration timeout) {
        asked.add(request);
        Attribute attribute = request.attribute().orElseThrow();
        if (!request.onlyReads()) {
            attributes.put(attribute, request.data().from(1));
        }
        Bytes value = attributes.get(attribute);
        return CompletableFuture.completedFuture(
                value == null ? new Answer.Refused(0x14, 0xFF) : new Answer.Data(value));
    }

    @Override
    public CompletableFuture<IoSizes> ioSizes(IoKind kind) {
        return CompletableFuture.completedFuture(sizes);
    }

    @Override
    public CompletableFuture<?> exchange() {
        return nextExchange;
    }

    @Override
    public CompletableFuture<?> after(Duration pause) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long nanos() {
        throw new UnsupportedOperationException();
    }

    @Override
    public WearLedger wear() {
        return this;
    }

    @Override
    public long spent(String memory) {
        throw new UnsupportedOperationException();
    }

    @Override
    public CompletableFuture<?> book(String memory, long budget) {
        return worn ? Setback.refuse("the budget is spent") : CompletableFuture.completedFuture(true);
    }

    @Override
    public void report(Map<String, Reading> readings) {
        twin.putAll(readings);
    }

    @Override
    public void identify(Map<String, Object> facts) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void describe(DeviceModel unit) {
        described = unit.points();
    }

    @Override
    public void remark(String topic, Optional<String> warning) {
        remarks.compute(topic, (key, old) -> warning.orElse(null));
    }
}
