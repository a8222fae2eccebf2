package io.trunkline.devices.devicenet.tesys;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Parameter;
import io.trunkline.devices.Setback;
import io.trunkline.fieldbus.devicenet.Attribute;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One parameter, and where it lies.
 *
 * @param register its register, or 0
 * @param size the bytes that a write of the attribute takes
 * @param mask the bits of the attribute that are this parameter's
 * @param decimals 1 where the attribute counts tenths
 */
record Setting(
        Parameter parameter,
        int register,
        Attribute attribute,
        int size,
        int mask,
        int decimals,
        Predicate<Variant> variants) {

    String name() {
        return parameter.name();
    }

    boolean sharesItsRegister() {
        return mask != Settings.WORD;
    }

    boolean needsStoppedMotor() {
        return parameter.is(Parameter.Trait.HAZARDOUS)
                || register == Registers.CONFIGURATION
                || (register >= 628 && register <= 630);
    }

    Object valueIn(int word) {
        int field = (word & mask) >> Integer.numberOfTrailingZeros(mask);
        return parameter.type() == DataType.BOOL ? (Object) (field != 0) : BigDecimal.valueOf(field, decimals);
    }

    /** The value's bits, in their place. It refuses one that has others. */
    int bitsOf(Object value) {
        long field = value instanceof BigDecimal number
                ? number.movePointRight(decimals)
                        .setScale(0, RoundingMode.HALF_UP)
                        .longValue()
                : value instanceof Boolean on ? (on ? 1 : 0) : -1;
        long bits = field << Integer.numberOfTrailingZeros(mask);
        if ((bits & ~(long) mask) != 0) {
            throw Setback.refusal(
                    "%s is only the bits %04X of its register, and %s has others".formatted(name(), mask, value));
        }
        return (int) bits;
    }

    Setting with(Parameter.Trait trait) {
        Set<Parameter.Trait> traits = EnumSet.of(trait);
        traits.addAll(parameter.traits());
        Parameter marked = new Parameter(
                name(),
                parameter.type(),
                parameter.label(),
                parameter.unit(),
                parameter.min(),
                parameter.max(),
                parameter.choices(),
                Collections.unmodifiableSet(traits));
        return new Setting(marked, register, attribute, size, mask, decimals, variants);
    }

    Setting hazardous() {
        return with(Parameter.Trait.HAZARDOUS);
    }

    Setting on(Predicate<Variant> those) {
        return new Setting(parameter, register, attribute, size, mask, decimals, those);
    }

    Setting at(Attribute elsewhere, int bytes) {
        return new Setting(parameter, register, elsewhere, bytes, mask, decimals, variants);
    }
}
