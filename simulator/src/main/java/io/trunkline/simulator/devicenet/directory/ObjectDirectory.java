package io.trunkline.simulator.devicenet.directory;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** A device's attributes, and the answers to gets and sets of them. */
public final class ObjectDirectory {
    private static final int GET = 0x0E;
    private static final int SET = 0x10;
    private static final int ASSEMBLY = 4;
    private static final int CONNECTION = 5;

    private record Address(int classId, int instance) {}

    private record Access(Supplier<Reply> get, Function<Bytes, Reply> set) {}

    private final Map<Address, Instance> instances = new HashMap<>();

    /** The attributes of one instance. */
    public static final class Instance {
        private final Map<Integer, Access> attributes = new HashMap<>();

        private Instance() {}

        public void add(int attribute, Supplier<Reply> get, Function<Bytes, Reply> set) {
            attributes.put(attribute, new Access(get, set));
        }

        public void bytes(int attribute, Supplier<Bytes> get) {
            add(attribute, () -> Reply.data(get.get()), data -> Replies.NOT_SETTABLE);
        }

        public void number(int attribute, int size, LongSupplier get) {
            bytes(attribute, () -> Bytes.ofNumber(get.getAsLong(), size));
        }

        /** The setter gets the number without a sign. */
        public void number(int attribute, int size, LongSupplier get, LongFunction<Reply> set) {
            add(attribute, () -> Reply.data(Bytes.ofNumber(get.getAsLong(), size)), numeric(size, set));
        }

        public void flag(int attribute, BooleanSupplier get) {
            number(attribute, 1, () -> get.getAsBoolean() ? 1 : 0);
        }

        public void flag(int attribute, BooleanSupplier get, Function<Boolean, Reply> set) {
            number(
                    attribute,
                    1,
                    () -> get.getAsBoolean() ? 1 : 0,
                    value -> value > 1 ? Replies.INVALID_VALUE : set.apply(value == 1));
        }

        public void writeOnly(int attribute, int size, LongFunction<Reply> set) {
            add(attribute, () -> Replies.NO_SUCH_ATTRIBUTE, numeric(size, set));
        }

        /** A connection's path to the data of an assembly. The attribute before it gives its length. */
        public void assemblyPath(int attribute, IntSupplier assembly, IntFunction<Reply> select) {
            number(attribute - 1, 2, () -> pathTo(assembly.getAsInt()).size());
            add(attribute, () -> Reply.data(pathTo(assembly.getAsInt())), path -> {
                boolean known = path.size() == 6 && path.equals(pathTo(path.get(3)));
                return known ? select.apply(path.get(3)) : Replies.INVALID_VALUE;
            });
        }

        public int size() {
            return attributes.size();
        }
    }

    /** Makes the instance if it is new. */
    public Instance instance(int classId, int instance) {
        return instances.computeIfAbsent(new Address(classId, instance), address -> new Instance());
    }

    public boolean hasClass(int classId) {
        return instances.keySet().stream().anyMatch(address -> address.classId() == classId);
    }

    /** The connection object is shared with the stack, which gets all of it that is not listed here. */
    public Optional<Reply> serve(int service, int classId, int instance, Bytes data) {
        Instance found = instances.get(new Address(classId, instance));
        Access access = found == null || data.size() == 0 ? null : found.attributes.get(data.get(0));
        if (access != null && service == GET) {
            return Optional.of(
                    data.size() > 1 ? Replies.TOO_MUCH_DATA : access.get().get());
        }
        if (access != null && service == SET) {
            return Optional.of(access.set().apply(data.from(1)));
        }
        if (classId == CONNECTION || !hasClass(classId)) {
            return Optional.empty();
        }
        if (found == null) {
            return Optional.of(Replies.NO_SUCH_OBJECT);
        }
        if (service != GET && service != SET) {
            return Optional.of(Replies.NO_SUCH_SERVICE);
        }
        return Optional.of(data.size() == 0 ? Replies.TOO_LITTLE_DATA : Replies.NO_SUCH_ATTRIBUTE);
    }

    /** A setter that takes exactly so many bytes. */
    public static Function<Bytes, Reply> sized(int size, Function<Bytes, Reply> set) {
        return data -> {
            if (data.size() == size) {
                return set.apply(data);
            }
            return data.size() < size ? Replies.TOO_LITTLE_DATA : Replies.TOO_MUCH_DATA;
        };
    }

    public static Function<Bytes, Reply> numeric(int size, LongFunction<Reply> set) {
        return sized(size, data -> set.apply(data.number(0, size)));
    }

    private static Bytes pathTo(int assembly) {
        return Bytes.of(0x20, ASSEMBLY, 0x24, assembly, 0x30, 3);
    }
}
