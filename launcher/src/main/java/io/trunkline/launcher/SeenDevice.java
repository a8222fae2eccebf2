package io.trunkline.launcher;

import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.devices.modbus.ModbusProfile;
import io.trunkline.fieldbus.devicenet.capture.SeenNode;
import io.trunkline.fieldbus.modbus.Addressing;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.Values;
import io.trunkline.fieldbus.modbus.capture.RtuDissector;
import io.trunkline.fieldbus.modbus.scan.Scan;
import io.trunkline.fieldbus.profibus.Configuration;
import io.trunkline.fieldbus.profibus.capture.DpDissector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a capture reveals of one station, in any protocol. */
record SeenDevice(int address, boolean isMaster, Map<String, ?> facts) {
    static SeenDevice of(SeenNode node) {
        return new SeenDevice(node.address(), node.isMaster(), node.identity());
    }

    static SeenDevice of(DpDissector.SeenStation station) {
        Map<String, Object> facts = new LinkedHashMap<>();
        station.ident().ifPresent(ident -> facts.put("ident", ident));
        station.configuration().ifPresent(identifiers -> facts.put("configuration", identifiers.toString()));
        station.configuration().flatMap(Configuration::parse).ifPresent(configuration -> {
            facts.put("input_size", configuration.inputSize());
            facts.put("output_size", configuration.outputSize());
        });
        return new SeenDevice(station.address(), station.isMaster(), facts);
    }

    /** Modbus has no identity of its own, so only a built-in type whose name was read is known. */
    static List<SeenDevice> slavesIn(RtuDissector capture) {
        List<ModbusDevice> models = ModbusProfile.BUILT_IN.stream()
                .map(ModbusProfile::builtIn)
                .flatMap(profile -> Arrays.stream(Addressing.values())
                        .map(addressing -> new ModbusDevice(profile, addressing, profile.wordOrder())))
                .toList();
        return capture.slaves().stream()
                .map(unit -> new SeenDevice(
                        unit,
                        false,
                        models.stream()
                                .flatMap(model -> identify(capture, unit, model).stream())
                                .findFirst()
                                .orElse(Map.of())))
                .toList();
    }

    private static Optional<Map<String, Object>> identify(RtuDissector capture, int unit, ModbusDevice model) {
        Map<Span, Values> read = new HashMap<>();
        for (ModbusProfile.IdentityField fact : model.profile().identity()) {
            Span span = model.onWire(fact.field());
            // The LOGOSCREEN gives the same words to functions 3 and 4.
            capture.lastRead(unit, span)
                    .or(() -> capture.lastRead(unit, new Span(Table.INPUT, span.address(), span.count())))
                    .ifPresent(values -> read.put(span, values));
        }
        Map<String, Object> facts = new LinkedHashMap<>(model.identity(new Scan(read, Map.of())));
        if (!facts.containsKey("name") || model.mismatch(facts).isPresent()) {
            return Optional.empty();
        }
        facts.put("type", model.type());
        if (facts.get("serial_number") instanceof String serial
                && serial.strip().matches("\\d{1,18}")) {
            facts.put("serial", Long.parseLong(serial.strip()));
        }
        return Optional.of(facts);
    }

    Map<String, Object> asJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("address", address);
        json.put("master", isMaster);
        json.putAll(facts);
        return json;
    }

    /** All but its address. An ident is written as GSD files write it. */
    String inWords() {
        StringBuilder text = new StringBuilder(isMaster ? ", a master" : "");
        facts.forEach((name, value) -> text.append(", " + name.replace('_', ' ') + " ")
                .append(name.equals("ident") && value instanceof Integer ident ? "0x%04X".formatted(ident) : value));
        return text.toString();
    }
}
