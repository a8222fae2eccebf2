package io.trunkline.devices.devicenet.eds;

import io.trunkline.devices.Parameter;
import io.trunkline.devices.Setback;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.link.Bytes;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Reads and writes the parameters of a device from an EDS file. */
final class EdsParameters {
    /** An EDS file does not say which parameters lie in an EEPROM, so each is taken to. */
    private static final long WRITE_BUDGET = 10_000;

    private final EdsModel model;
    private final Port port;

    EdsParameters(EdsModel model, Port port) {
        this.model = model;
        this.port = port;
    }

    CompletableFuture<Object> read(String name) {
        return attempt(() -> {
            Setting setting = setting(name);
            return port.get(setting.attribute())
                    .thenApply(data -> Variable.valueOf(setting.variable().reading(data))
                            .orElseThrow(() -> Setback.failure("it gives " + name + " as the bytes '" + data
                                    + "', which are no " + setting.variable().cip())));
        });
    }

    CompletableFuture<?> check(Map<String, Object> values) {
        return attempt(() -> {
            values.forEach(this::data);
            return CompletableFuture.completedFuture(true);
        });
    }

    Object asStored(String name, Object value) {
        try {
            return Variable.valueOf(setting(name).variable().reading(data(name, value)))
                    .orElse(value);
        } catch (Setback neverStored) {
            return value;
        }
    }

    CompletableFuture<?> write(String name, Object value) {
        return attempt(() -> {
            Bytes data = data(name, value);
            Optional<String> forbidden = port.forbids(Port.Purpose.PARAMETER);
            Optional<Identity> identity = port.identity();
            if (forbidden.isPresent() || identity.isEmpty()) {
                return Setback.refuse(forbidden.orElse("its identity has not been checked"));
            }
            Attribute attribute = setting(name).attribute();
            String memory = model.type() + "/" + identity.get().serial() + "/" + attribute;
            return port.wear()
                    .book(memory, WRITE_BUDGET)
                    .thenCompose(booked -> port.set(Port.Purpose.PARAMETER, attribute, data));
        });
    }

    private Bytes data(String name, Object value) {
        Setting setting = setting(name);
        if (setting.parameter().is(Parameter.Trait.READ_ONLY)) {
            throw Setback.refusal(name + " is read-only");
        }
        return setting.variable().data(value);
    }

    private Setting setting(String name) {
        return model.setting(name).orElseThrow(() -> Setback.refusal("it has no parameter " + name));
    }

    static <T> CompletableFuture<T> attempt(Supplier<CompletableFuture<T>> step) {
        try {
            return step.get();
        } catch (Setback setback) {
            return CompletableFuture.failedFuture(setback);
        }
    }
}
