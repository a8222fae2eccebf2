package io.trunkline.edge.plant;

import io.trunkline.devices.devicenet.types.DeviceNetTypes;
import io.trunkline.devices.modbus.ModbusProfile;
import io.trunkline.devices.profibus.remio.DpRemioModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The protocols that share their device types and their kind of profile. */
enum Family {
    MODBUS("Modbus", ModbusProfile.BUILT_IN, "move the device"),
    DEVICENET("DeviceNet", DeviceNetTypes.NAMES, "use a DeviceNet type, or a file that ends in .eds"),
    PROFIBUS("PROFIBUS", List.of(DpRemioModel.TYPE), "use a PROFIBUS type, or a file that ends in .gsd");

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed.
    private final List<String> types;

    private final String advice;

    Family(String label, List<String> types, String advice) {
        this.label = label;
        this.types = types;
        this.advice = advice;
    }

    static Family of(Protocol protocol) {
        return switch (protocol) {
            case MODBUS_RTU, MODBUS_TCP -> MODBUS;
            case DEVICENET -> DEVICENET;
            case PROFIBUS_DP -> PROFIBUS;
        };
    }

    /** The last letter of a GSD file's name gives its language. */
    static Family ofProfile(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".eds")) {
            return DEVICENET;
        }
        return name.matches(".*\\.gs[degfis]") ? PROFIBUS : MODBUS;
    }

    static List<Family> withType(String type) {
        return Stream.of(values()).filter(family -> family.types.contains(type)).toList();
    }

    static List<String> allTypes() {
        return Stream.of(values())
                .flatMap(family -> family.types.stream())
                .distinct()
                .toList();
    }

    /** What to do about a device that is not for a bus of this family. */
    String advice() {
        return advice;
    }

    @Override
    public String toString() {
        return label;
    }
}
