package io.trunkline.edge.plant;

import io.trunkline.devices.DeviceModel;
import io.trunkline.devices.devicenet.eds.EdsModel;
import io.trunkline.devices.devicenet.types.DeviceNetTypes;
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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a device's model from its {@code type} or {@code profile}, and its {@code options}. */
final class ModelReader {
    private static final int MOST_EDS_BYTES = 4 * 1024 * 1024;

    private final Path plantFile;
    private final Problems problems;
    private final Map<String, ModbusProfile> builtIn = new HashMap<>();
    private final Map<Path, Optional<ModbusProfile>> profiles = new HashMap<>();

    ModelReader(Path plantFile, Problems problems) {
        this.plantFile = plantFile;
        this.problems = problems;
    }

    Optional<DeviceModel> read(Section device, Optional<Protocol> protocol) {
        Entry typeEntry = device.get("type");
        Entry profile = device.get("profile");
        if (typeEntry.isPresent() && profile.isPresent()) {
            profile.complain("a device has a type or a profile, not both; remove one");
        } else if (!device.mentions("type") && !device.mentions("profile")) {
            device.complain("a device has no type; use one of " + String.join(", ", allTypes())
                    + ", or 'profile: FILE' for your own");
        }
        Optional<String> type = typeEntry.choice(allTypes());
        Optional<Path> file = profile.parse(name -> plantFile.resolveSibling(name.replace('\\', '/')));
        if (type.isEmpty() && file.isEmpty()) {
            return Optional.empty();
        }
        boolean isDeviceNet = file.map(
                        path -> path.toString().toLowerCase(Locale.ROOT).endsWith(".eds"))
                .orElseGet(() -> DeviceNetTypes.NAMES.contains(type.orElseThrow()));
        if (protocol.isPresent() && isDeviceNet != (protocol.get() == Protocol.DEVICENET)) {
            (file.isPresent() ? profile : typeEntry)
                    .complain(
                            file.map(path -> "profile " + path.getFileName()).orElseGet(() -> "a " + type.orElseThrow())
                                    + " is for " + (isDeviceNet ? "DeviceNet" : "Modbus") + ", and this bus is "
                                    + protocol.get()
                                    + (isDeviceNet
                                            ? "; move the device"
                                            : "; use a DeviceNet type, or a file that ends in .eds"));
            return Optional.empty();
        }
        if (device.get("parameters").isPresent() && !(isDeviceNet && file.isPresent())) {
            device.get("parameters").complain("parameters is only for a device from an EDS file; remove it");
        }
        return isDeviceNet ? onDeviceNet(device, type, file) : onModbus(device, type, file);
    }

    private static List<String> allTypes() {
        return Stream.concat(ModbusProfile.BUILT_IN.stream(), DeviceNetTypes.NAMES.stream())
                .toList();
    }

    private Optional<DeviceModel> onDeviceNet(Section device, Optional<String> type, Optional<Path> file) {
        if (file.isEmpty()) {
            return Optional.of(DeviceNetTypes.read(type.orElseThrow(), device.get("options")));
        }
        return textOf(file.get(), MOST_EDS_BYTES, device.get("profile"))
                .flatMap(text -> EdsModel.read(
                        file.get().toString(), text, device.get("options"), device.get("parameters"), problems));
    }

    private Optional<DeviceModel> onModbus(Section device, Optional<String> type, Optional<Path> file) {
        Section options = device.get("options").section("addressing", "word_order");
        Optional<Addressing> addressing = options.get("addressing").choice(Addressing.class);
        Optional<WordOrder> wordOrder = options.get("word_order").choice(WordOrder.class);
        Optional<ModbusProfile> found = file.isPresent()
                ? load(file.get(), device.get("profile"))
                : type.map(name -> builtIn.computeIfAbsent(name, ModbusProfile::builtIn));
        return found.map(profile -> {
            ModbusDevice model = new ModbusDevice(
                    profile, addressing.orElse(profile.addressing()), wordOrder.orElse(profile.wordOrder()));
            if (model.addressing() == Addressing.JBUS
                    && profile.fields().anyMatch(field -> field.span().end() == Span.ADDRESSES)) {
                device.complain(
                        "under J-Bus, address 65535 of its profile has no place on the wire; remove that field");
            }
            return model;
        });
    }

    private Optional<ModbusProfile> load(Path path, Entry mention) {
        Optional<ModbusProfile> known = profiles.get(path);
        if (known != null) {
            return known;
        }
        return textOf(path, YamlFile.MOST_BYTES, mention)
                .flatMap(text ->
                        profiles.computeIfAbsent(path, _unused -> ProfileReader.read(path.toString(), text, problems)));
    }

    private static Optional<String> textOf(Path path, int mostBytes, Entry mention) {
        try {
            return Optional.of(TextFile.read(path, mostBytes));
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
