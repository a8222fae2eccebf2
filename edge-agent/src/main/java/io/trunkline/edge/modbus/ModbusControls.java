package io.trunkline.edge.modbus;

import static java.util.Objects.requireNonNull;

import io.trunkline.devices.Controls;
import io.trunkline.devices.Setback;
import io.trunkline.devices.modbus.Field;
import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.edge.bus.DeviceReporter;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Values;
import io.trunkline.fieldbus.modbus.scan.ModbusMaster;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Reads and writes the parameters of a Modbus profile, between the reads of the scan. */
final class ModbusControls implements Controls {
    private final ModbusMaster master;
    private final DeviceReporter device;
    private final ModbusDevice model;
    private final Map<String, Field> fields = new HashMap<>();

    ModbusControls(ModbusMaster master, DeviceReporter device) {
        this.master = master;
        this.device = device;
        model = ModbusSession.modelOf(device.device());
        model.profile().parameters().forEach(one -> fields.put(one.parameter().name(), one.field()));
    }

    @Override
    public CompletableFuture<Object> readParameter(String name) {
        return read(field(name)).thenApply(values -> valueOf(name, values));
    }

    @Override
    public CompletableFuture<?> checkBeforeWriting(Map<String, Object> values) {
        List<String> mistakes = new ArrayList<>();
        model.mismatch(device.identity()).ifPresent(mistakes::add);
        values.forEach((name, value) -> {
            try {
                writeOf(field(name), encode(name, value));
            } catch (IllegalArgumentException e) {
                mistakes.add(name + ": " + e.getMessage());
            }
        });
        return mistakes.isEmpty()
                ? CompletableFuture.completedFuture(true)
                : Setback.refuse(String.join("; ", mistakes));
    }

    @Override
    public Object asStored(String name, Object value) {
        return valueOf(name, encode(name, value));
    }

    @Override
    public CompletableFuture<?> writeParameter(String name, Object value) {
        Field field = field(name);
        if (field.bit().isEmpty()) {
            return ask(writeOf(field, encode(name, value)));
        }
        // The other bits are read anew, since the device or an earlier write may have changed them.
        return read(field)
                .thenCompose(register -> ask(writeOf(field, field.encode(value, model.wordOrder(), register.get(0)))));
    }

    @Override
    public CompletableFuture<Optional<String>> save(Set<String> written) {
        return CompletableFuture.completedFuture(Optional.of(
                "Modbus has no way to save, so it is up to the device whether a value outlasts a power cycle"));
    }

    private Field field(String name) {
        return requireNonNull(fields.get(name), name);
    }

    private Values encode(String name, Object value) {
        return field(name).encode(value, model.wordOrder(), 0);
    }

    private Object valueOf(String name, Values values) {
        Object value = field(name).decode(values, model.wordOrder()).value();
        if (value == null) {
            throw Setback.failure("it holds " + values + ", which is no number");
        }
        return value instanceof Number number ? new BigDecimal(number.toString()) : value;
    }

    private Request writeOf(Field field, Values values) {
        Span span = model.onWire(field);
        return values.size() == 1
                ? new Request.WriteOne(span.table(), span.address(), values.get(0))
                : new Request.WriteMany(span.table(), span.address(), values);
    }

    private CompletableFuture<Values> read(Field field) {
        return ask(new Request.Read(model.onWire(field))).thenApply(outcome -> ((Outcome.Data) outcome).values());
    }

    private CompletableFuture<Outcome> ask(Request request) {
        CompletableFuture<Outcome> answer = new CompletableFuture<>();
        master.submit(device.device().address(), request, outcome -> {
            if (outcome instanceof Outcome.Data || outcome instanceof Outcome.Written) {
                answer.complete(outcome);
            } else {
                answer.completeExceptionally(setbackOf(request, outcome));
            }
        });
        return answer;
    }

    private static Setback setbackOf(Request request, Outcome outcome) {
        if (outcome instanceof Outcome.Withheld withheld) {
            return Setback.refusal(withheld.reason());
        }
        Setback.Kind unanswered = request instanceof Request.Read ? Setback.Kind.FAILED : Setback.Kind.UNKNOWN;
        if (outcome instanceof Outcome.Refused refused) {
            return new Setback(
                    refused.leavesItOpen() ? unanswered : Setback.Kind.FAILED,
                    "it answers " + request.span() + " with " + refused);
        }
        return new Setback(unanswered, "no good reply came for " + request.span());
    }
}
