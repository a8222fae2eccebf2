package io.trunkline.edge.plant;

import io.trunkline.devices.file.Entry;
import io.trunkline.devices.file.NearMiss;
import io.trunkline.devices.file.Problems;
import io.trunkline.devices.file.Section;
import io.trunkline.devices.file.TextFile;
import io.trunkline.devices.file.YamlFile;
import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.devices.modbus.ModbusProfile;
import io.trunkline.devices.modbus.ProfileReader;
import io.trunkline.devices.modbus.WordOrder;
import io.trunkline.fieldbus.modbus.Addressing;
import io.trunkline.fieldbus.modbus.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds a device's model from its {@code type} or {@code profile}, and its {@code options}. */
final class ModelReader {
    private final Path plantFile;
    private final Problems problems;
    private final Map<String, ModbusProfile> builtIn = new HashMap<>();
    private final Map<Path, Optional<ModbusProfile>> profiles = new HashMap<>();

    ModelReader(Path plantFile, Problems problems) {
        this.plantFile = plantFile;
        this.problems = problems;
    }

    Optional<ModbusDevice> read(Section device) {
        Section options = device.get("options").section("addressing", "word_order");
        Optional<Addressing> addressing = options.get("addressing").choice(Addressing.class);
        Optional<WordOrder> wordOrder = options.get("word_order").choice(WordOrder.class);
        Optional<ModbusDevice> model = profileOf(device)
                .map(profile -> new ModbusDevice(
                        profile, addressing.orElse(profile.addressing()), wordOrder.orElse(profile.wordOrder())));
        if (model.isPresent()
                && model.get().addressing() == Addressing.JBUS
                && model.get().profile().fields().anyMatch(field -> field.span().end() == Span.ADDRESSES)) {
            device.complain("under J-Bus, address 65535 of its profile has no place on the wire; remove that field");
        }
        return model;
    }

    private Optional<ModbusProfile> profileOf(Section device) {
        Entry type = device.get("type");
        Entry profile = device.get("profile");
        if (type.isPresent() && profile.isPresent()) {
            profile.complain("a device has a type or a profile, not both; remove one");
        } else if (!device.mentions("type") && !device.mentions("profile")) {
            device.complain("a device has no type; use 'type: logoscreen', or 'profile: FILE' for your own");
        }
        return profile.parse(this::besideThePlantFile)
                .flatMap(path -> load(path, profile))
                .or(() -> type.choice(ModbusProfile.BUILT_IN)
                        .map(name -> builtIn.computeIfAbsent(name, ModbusProfile::builtIn)));
    }

    private Path besideThePlantFile(String name) {
        return plantFile.resolveSibling(name.replace('\\', '/'));
    }

    private Optional<ModbusProfile> load(Path path, Entry mention) {
        Optional<ModbusProfile> known = profiles.get(path);
        if (known != null) {
            return known;
        }
        try {
            Optional<ModbusProfile> profile =
                    ProfileReader.read(path.toString(), TextFile.read(path, YamlFile.MOST_BYTES), problems);
            profiles.put(path, profile);
            return profile;
        } catch (IOException e) {
            mention.complain("profile " + path + " " + e.getMessage() + neighbourOf(path));
            return Optional.empty();
        }
    }

    private static String neighbourOf(Path missing) {
        String[] names = missing.toAbsolutePath().resolveSibling(".").toFile().list();
        if (names == null || Files.exists(missing)) {
            return "";
        }
        return NearMiss.of(String.valueOf(missing.getFileName()), List.of(names))
                .map(name -> "; did you mean '" + name + "'?")
                .orElse("");
    }
}
