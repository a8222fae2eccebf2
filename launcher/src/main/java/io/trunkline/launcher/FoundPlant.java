package io.trunkline.launcher;

import io.trunkline.devices.devicenet.types.DeviceNetTypes;
import io.trunkline.devices.profibus.remio.DpRemioModel;
import io.trunkline.edge.modbus.ModbusSurvey;
import io.trunkline.edge.plant.Bus;
import io.trunkline.edge.plant.Protocol;
import io.trunkline.edge.profibus.DpSurvey;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.link.Endpoint;
import io.trunkline.fieldbus.profibus.Diagnosis;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The plant file that a scan prints. A device that needs a profile stands in it as a comment. */
final class FoundPlant {
    private final List<String> bus = new ArrayList<>(List.of("agent: line-1", "buses:", "  - id: bus-1"));
    private final List<String> devices = new ArrayList<>();

    FoundPlant(Protocol protocol, Endpoint link) {
        String plain = link.toString();
        set("protocol", protocol).set("role", Bus.Role.MASTER);
        set("link", plain.matches("[\\w/:.-]*\\w") ? plain : "'" + plain.replace("'", "''") + "'");
    }

    FoundPlant set(String key, Object value) {
        bus.add("    " + key + ": " + value);
        return this;
    }

    void add(ModbusSurvey.Finding finding) {
        finding.model()
                .ifPresentOrElse(
                        model -> {
                            addKnown(model.type(), finding.address());
                            if (model.addressing() != model.profile().addressing()) {
                                devices.add("        options: {addressing: " + model.addressing() + "}");
                            }
                        },
                        () -> addUnknown(
                                "A device of another type answers here. Write its profile", "yaml", finding.address()));
    }

    void add(int mac, Identity identity) {
        String unit = "%s: vendor %d, device type %d, product code %d, serial number %d"
                .formatted(
                        identity.name(),
                        identity.vendor(),
                        identity.deviceType(),
                        identity.productCode(),
                        identity.serial());
        devices.add("      # " + unit);
        DeviceNetTypes.of(identity)
                .ifPresentOrElse(type -> addKnown(type, mac), () -> addUnknown("Get its EDS file", "eds", mac));
    }

    void add(DpSurvey.Finding finding) {
        int address = finding.address();
        Optional<Diagnosis> diagnosis = finding.diagnosis();
        devices.add("      # Station " + address + ": "
                + diagnosis
                        .map(known -> "ident 0x%04X".formatted(known.ident()))
                        .orElse("no diagnosis")
                + finding.configuration()
                        .map(bytes -> ", configuration " + bytes)
                        .orElse(""));
        diagnosis.ifPresent(known ->
                known.owner().ifPresent(owner -> devices.add("      # It was last started by master " + owner + ".")));
        if (address > Protocol.HIGHEST_PROFIBUS_ADDRESS) {
            devices.add("      # It has yet to be given an address.");
        } else if (diagnosis
                .filter(known -> known.ident() == DpRemioModel.IDENT)
                .isPresent()) {
            addKnown(DpRemioModel.TYPE, address);
            finding.configuration()
                    .flatMap(DpRemioModel::variantOf)
                    .ifPresent(variant -> devices.add("        options: {variant: " + variant + "}"));
        } else {
            addUnknown("Get its GSD file", "gsd", address);
        }
    }

    boolean isEmpty() {
        return devices.isEmpty();
    }

    private void addKnown(String type, int address) {
        devices.addAll(
                List.of("      - id: " + type + "-" + address, "        type: " + type, "        address: " + address));
    }

    private void addUnknown(String advice, String extension, int address) {
        devices.add("      # " + advice + ", and take it in:");
        devices.add(
                "      # - {id: device-%d, profile: device-%1$d.%2$s, address: %1$d}".formatted(address, extension));
    }

    @Override
    public String toString() {
        return String.join("\n", bus) + "\n    devices:\n" + String.join("\n", devices) + "\n";
    }
}
