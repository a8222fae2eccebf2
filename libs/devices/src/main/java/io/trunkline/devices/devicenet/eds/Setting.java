package io.trunkline.devices.devicenet.eds;

import io.trunkline.devices.Parameter;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.eds.EdsParameter;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * A parameter that explicit messages can reach.
 *
 * @param watched whether it is a point too
 */
record Setting(Variable variable, Attribute attribute, Parameter parameter, boolean watched) {
    private static final int DEVICENET_OBJECT = 0x03;
    private static final int ASSEMBLY = 0x04;
    private static final int CONNECTION = 0x05;
    private static final int DISCRETE_OUTPUT = 0x09;
    private static final int ANALOG_OUTPUT = 0x0B;
    private static final int PARAMETER_OBJECT = 0x0F;
    private static final int CONTROL_SUPERVISOR = 0x29;
    private static final int VALUE = 3;
    private static final int RUN_REVERSE = 4;
    private static final int FAULT_RESET = 12;
    private static final int PACKET_RATE = 9;
    private static final int TIMEOUT_ACTION = 12;

    /** With no path, the Parameter object is tried. That is a guess, so it is good for reading only. */
    static Optional<Attribute> attributeOf(EdsParameter source) {
        return source.hasPath() || source.number() > 0xFFFF
                ? source.attribute()
                : Optional.of(new Attribute(PARAMETER_OBJECT, source.number(), 1));
    }

    /** {@code outputs} are the attributes that some output image carries. */
    static Setting of(
            EdsParameter source, Variable variable, Attribute attribute, Set<Attribute> outputs, boolean hazardous) {
        Set<Parameter.Trait> traits = EnumSet.noneOf(Parameter.Trait.class);
        if (hazardous) {
            traits.add(Parameter.Trait.HAZARDOUS);
        }
        if (source.readOnly() || !source.hasPath() || outputs.contains(attribute) || isNoSetting(attribute)) {
            traits.add(Parameter.Trait.READ_ONLY);
        }
        if (source.scale().isEmpty()) {
            traits.add(Parameter.Trait.RAW);
        }
        if (attribute.classId() == DEVICENET_OBJECT) {
            traits.add(Parameter.Trait.INDIVIDUAL);
        }
        return new Setting(
                variable, attribute, variable.parameter(Set.copyOf(traits)), source.readOnly() || source.monitored());
    }

    /** Written as a parameter, an output would get past {@code writes: parameters}, and a watchdog could be put out. */
    private static boolean isNoSetting(Attribute attribute) {
        return switch (attribute.classId()) {
            case ASSEMBLY, DISCRETE_OUTPUT, ANALOG_OUTPUT -> attribute.id() == VALUE;
            case CONTROL_SUPERVISOR -> Set.of(VALUE, RUN_REVERSE, FAULT_RESET).contains(attribute.id());
            case CONNECTION -> attribute.id() == PACKET_RATE || attribute.id() == TIMEOUT_ACTION;
            default -> false;
        };
    }

    String name() {
        return variable.name();
    }
}
