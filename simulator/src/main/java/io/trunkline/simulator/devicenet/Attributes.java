package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** The attributes of one object, gathered to answer one get or set. */
final class Attributes {
    private record Setter(int size, IntFunction<Reply> action) {}

    private final Map<Integer, Bytes> values = new HashMap<>();
    private final Map<Integer, Setter> setters = new HashMap<>();

    Attributes with(int attribute, Bytes value) {
        values.put(attribute, value);
        return this;
    }

    Attributes with(int attribute, long value, int size) {
        return with(attribute, Bytes.ofNumber(value, size));
    }

    Attributes settable(int attribute, int value, int size, IntFunction<Reply> action) {
        setters.put(attribute, new Setter(size, action));
        return with(attribute, value, size);
    }

    Reply serve(int service, Bytes data) {
        if (service != Codes.GET && service != Codes.SET) {
            return Reply.error(Codes.NO_SUCH_SERVICE);
        }
        if (data.size() == 0) {
            return Reply.error(Codes.TOO_LITTLE);
        }
        Bytes value = values.get(data.get(0));
        if (value == null) {
            return Reply.error(Codes.NO_SUCH_ATTRIBUTE);
        }
        if (service == Codes.GET) {
            return data.size() == 1 ? Reply.data(value) : Reply.error(Codes.TOO_MUCH);
        }
        Setter setter = setters.get(data.get(0));
        if (setter == null) {
            return Reply.error(Codes.NOT_SETTABLE);
        }
        if (data.size() != 1 + setter.size()) {
            return Reply.error(Codes.wrongSize(data, 1 + setter.size()));
        }
        return setter.action().apply((int) data.number(1, setter.size()));
    }
}
