package io.trunkline.simulator.devicenet.digiclip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory.Instance;
import io.trunkline.simulator.devicenet.directory.Replies;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.LongPredicate;
import java.util.function.Supplier;

/** The forms that the amplifier's attributes take: settings, quantities in two types, texts and magic words. */
final class Forms {
    /** Where an attribute is. */
    record At(int classId, int instance, int attribute) {}

    private final ObjectDirectory directory;
    private final ParameterSets parameters;
    private final Scaling scaling;

    Forms(ObjectDirectory directory, ParameterSets parameters, Scaling scaling) {
        this.directory = directory;
        this.parameters = parameters;
        this.scaling = scaling;
    }

    Instance instance(int classId, int instance) {
        return directory.instance(classId, instance);
    }

    private Instance instance(At at) {
        return instance(at.classId(), at.instance());
    }

    void setting(At at, int size, Knob knob, int index, LongPredicate allowed) {
        instance(at)
                .number(
                        at.attribute(),
                        size,
                        () -> (long) parameters.get(knob, index),
                        value -> storeIf(allowed.test(value), knob, index, (double) value));
    }

    Reply storeIf(boolean allowed, Knob knob, int index, double value) {
        if (allowed) {
            parameters.set(knob, index, value);
        }
        return allowed ? Reply.OK : Replies.INVALID_VALUE;
    }

    void reading(At integer, At real, DoubleSupplier get) {
        quantity(integer, real, get, value -> Replies.NOT_SETTABLE);
    }

    void quantity(At integer, At real, Knob knob, int index) {
        quantity(integer, real, () -> parameters.get(knob, index), value -> storeIf(true, knob, index, value));
    }

    /** One value, as an integer with the decimal point's decimals and as a float. */
    void quantity(At integer, At real, DoubleSupplier get, DoubleFunction<Reply> set) {
        instance(integer)
                .number(
                        integer.attribute(),
                        4,
                        () -> scaling.toDigits(get.getAsDouble()),
                        digits -> set.apply(scaling.fromDigits((int) digits)));
        real(real, get, set);
    }

    void real(At at, DoubleSupplier get, DoubleFunction<Reply> set) {
        instance(at).number(at.attribute(), 4, () -> Float.floatToIntBits((float) get.getAsDouble()), bits -> {
            float value = Float.intBitsToFloat((int) bits);
            // Through its shortest text, so that 12.3 is the same value in both types.
            return Float.isFinite(value) ? set.apply(Double.parseDouble(Float.toString(value))) : Replies.INVALID_VALUE;
        });
    }

    void trigger(At at, long word, Supplier<Reply> action) {
        instance(at).writeOnly(at.attribute(), 4, value -> value == word ? action.get() : Replies.INVALID_VALUE);
    }

    /** The manual does not say how a "visible string" travels. Here it has no length byte, and spaces fill it. */
    static Bytes text(String text, int length) {
        return Bytes.copyOf((text + " ".repeat(length)).substring(0, length).getBytes(ISO_8859_1));
    }

    static String text(Bytes data) {
        return new String(data.toArray(), ISO_8859_1);
    }

    static Reply done(Runnable action) {
        action.run();
        return Reply.OK;
    }

    static Reply okIf(boolean succeeded) {
        return succeeded ? Reply.OK : Replies.STATE_CONFLICT;
    }
}
