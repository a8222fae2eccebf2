package io.trunkline.devices.devicenet.tesys;

import java.util.List;

/** The words for the fault code (451), the warning code (460) and the Control Supervisor's state. */
final class Codes {
    private static final List<String> STATES =
            List.of("vendor_specific", "startup", "not_ready", "ready", "enabled", "stopping", "fault_stop", "faulted");

    private Codes() {}

    static boolean resetRestoresFactorySettings(int fault) {
        return fault == 102 || fault == 104;
    }

    // The manual leaves 3 and 5 to 12 to the control unit's own. Each code that it does give for a protection is
    // the bit of register 452 plus one, and the unconfirmed names follow that pattern.
    static String fault(int code) {
        return switch (code) {
            case 0 -> "none";
            case 1 -> "short circuit";
            case 2 -> "overcurrent";
            case 3 -> "ground fault (unconfirmed)";
            case 4 -> "thermal overload";
            case 5 -> "long start (unconfirmed)";
            case 6 -> "jam (unconfirmed)";
            case 7 -> "phase imbalance (unconfirmed)";
            case 8 -> "underload (unconfirmed)";
            case 9 -> "shunt trip (unconfirmed)";
            case 10 -> "test trip (unconfirmed)";
            case 11 -> "communication loss on the control unit's port (unconfirmed)";
            case 14 -> "fault in the DeviceNet module";
            case 15 -> "DeviceNet module absent or unpowered";
            case 100 -> "EEPROM write failed";
            case 101 -> "no communication with the control unit";
            case 102 -> "EEPROM checksum wrong";
            case 104 -> "EEPROM configuration wrong";
            case 105 -> "no communication with the controller base";
            case 201 -> "external fault on input I.6";
            case 205 -> "the controller base has lost the DeviceNet module";
            case 206 -> "no control unit";
            default -> code >= 51 && code <= 63 ? "internal fault " + code + " of the control unit" : "fault " + code;
        };
    }

    static String warning(int code) {
        return switch (code) {
            case 0 -> "none";
            case 4 -> "thermal overload";
            case 109 -> "communication loss";
            default -> "warning " + code;
        };
    }

    static String state(int state) {
        return state < STATES.size() ? STATES.get(state) : "state " + state;
    }
}
