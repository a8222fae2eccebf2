package io.trunkline.devices.devicenet.tesys;

import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The starter's numbered registers and its standard objects, and the way to them by explicit messages. */
final class Registers {
    static final int FAULT_CODE = 451;
    static final int STATUS = 455;
    static final int MECHANISM = 457;
    static final int MODULE_IO = 458;
    static final int CONTROLLER_IO = 459;
    static final int WARNING_CODE = 460;
    static final int WARNINGS = 461;
    static final int CONFIGURATION = 601;
    static final int FALLBACK = 682;
    static final int LO1_ASSIGNMENT = 685;
    static final int OA_ASSIGNMENT = 686;
    static final int OUTPUTS = 700;
    static final int MODULE_CONTROL = 703;
    static final int CONTROL = 704;

    // Each class holds 50 registers, from attribute 1. Class 0x68 starts at register 450.
    private static final int PER_CLASS = 50;
    private static final int STATUS_CLASS = 0x68;
    private static final int CONFIGURATION_CLASS = 0x6A;
    private static final int CONTROL_CLASS = 0x6C;
    private static final int PKW_CLASS = 0xC5;
    private static final int SUPERVISOR_CLASS = 0x29;
    private static final int OVERLOAD_CLASS = 0x2C;

    private Registers() {}

    static boolean isRegisterClass(int id) {
        return id == STATUS_CLASS || (id >= CONFIGURATION_CLASS && id <= CONTROL_CLASS) || id == PKW_CLASS;
    }

    /** Only for registers whose path the manual gives. */
    static Attribute path(int register) {
        return switch (register) {
            case FAULT_CODE -> supervisor(13);
            case WARNING_CODE -> supervisor(14);
            default ->
                new Attribute(
                        register < 600 ? STATUS_CLASS : CONFIGURATION_CLASS + (register - 600) / PER_CLASS,
                        1,
                        register % PER_CLASS + 1);
        };
    }

    static Attribute supervisor(int id) {
        return new Attribute(SUPERVISOR_CLASS, 1, id);
    }

    static Attribute overload(int id) {
        return new Attribute(OVERLOAD_CLASS, 1, id);
    }

    /** A register is always a word. Elsewhere the manual's sizes contradict the standard's, so a byte will do. */
    static Optional<Integer> valueOf(Attribute attribute, Bytes data) {
        boolean whole = data.size() == 2 || (data.size() == 1 && !isRegisterClass(attribute.classId()));
        return whole ? Optional.of((int) data.number(0, data.size())) : Optional.empty();
    }

    static CompletableFuture<Integer> read(Port port, Attribute attribute) {
        return port.get(attribute).thenApply(data -> valueOf(attribute, data)
                .orElseThrow(() ->
                        Setback.failure("it answers get " + attribute + " with " + data.size() + " bytes, not 2")));
    }

    static CompletableFuture<Integer> read(Port port, int register) {
        return read(port, path(register));
    }

    static CompletableFuture<Void> writeControl(Port port, int register, int value) {
        return Steps.plain(port.set(Port.Purpose.OUTPUT, path(register), Bytes.ofNumber(value, 2)));
    }
}
