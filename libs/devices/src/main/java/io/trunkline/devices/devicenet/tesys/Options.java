package io.trunkline.devices.devicenet.tesys;

import io.trunkline.devices.file.Entry;
import io.trunkline.devices.file.Section;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.IoKind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** What the plant file says about one starter. */
record Options(
        Optional<Variant> variant,
        Optional<IoKind> connection,
        Optional<InputAssembly> input,
        Optional<OutputAssembly> output,
        Optional<Integer> interfaceClass,
        Optional<BigDecimal> fullLoadCurrent,
        boolean acceptsFallbackStart) {

    private static final BigDecimal MOST_AMPERES = BigDecimal.valueOf(2000);

    static Options read(Entry entry) {
        Section options = entry.section(
                "variant",
                "connection",
                "input_assembly",
                "output_assembly",
                "interface_class",
                "full_load_current",
                "accept_fallback_start");
        return new Options(
                options.get("variant").choice(Variant.class),
                options.get("connection").choice(List.of(IoKind.POLL, IoKind.COS, IoKind.CYCLIC)),
                options.get("input_assembly").choice(InputAssembly.class),
                options.get("output_assembly").choice(OutputAssembly.class),
                interfaceClass(options.get("interface_class")),
                amperes(options.get("full_load_current")),
                options.get("accept_fallback_start").flag().orElse(false));
    }

    private static Optional<Integer> interfaceClass(Entry entry) {
        Optional<Integer> id = entry.integer(0x64, 0x4FF, "is not a vendor's class");
        if (id.filter(Registers::isRegisterClass).isPresent()) {
            // Attribute 5 of 0x6C is the control register: a restore would start the motor.
            entry.complain("interface_class 0x%X holds the starter's registers; take the class from its EDS file"
                    .formatted(id.get()));
            return Optional.empty();
        }
        return id;
    }

    private static Optional<BigDecimal> amperes(Entry entry) {
        Optional<BigDecimal> amperes = entry.number();
        if (amperes.filter(a -> a.signum() <= 0 || a.compareTo(MOST_AMPERES) > 0)
                .isPresent()) {
            entry.complain("full_load_current " + amperes.get().toPlainString()
                    + " is out of range; give the motor's amperes, above 0 and up to " + MOST_AMPERES);
            return Optional.empty();
        }
        return amperes;
    }

    Optional<Attribute> interfaceAttribute(int id) {
        return interfaceClass.map(classId -> new Attribute(classId, 1, id));
    }
}
