package io.trunkline.simulator.devicenet.tesys;

import static io.trunkline.simulator.devicenet.tesys.Bits.has;

import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory.Instance;
import io.trunkline.simulator.devicenet.directory.Replies;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The objects through which explicit messages reach the registers. Types are as the manual's appendix prints them. */
final class StarterObjects {
    private static final int ASSEMBLY = 0x04;
    private static final int CONTROL_SUPERVISOR = 0x29;
    private static final int OVERLOAD = 0x2C;
    /** Register 682 for each DNFaultMode. */
    private static final List<Integer> FALLBACKS = List.of(2, 0, 1, 3, 4, 5);

    // Attributes of the Overload object, and their registers.
    private static final Map<Integer, Integer> CURRENTS =
            Map.of(5, 466, 8, 467, 9, 468, 10, 469, 11, 470, 101, 467, 102, 468, 103, 469, 104, 470, 110, 470);
    private static final Map<Integer, Integer> WORDS = Map.ofEntries(
            Map.entry(3, 652),
            Map.entry(105, 467),
            Map.entry(106, 468),
            Map.entry(107, 469),
            Map.entry(109, 465),
            Map.entry(111, 471),
            Map.entry(112, 511),
            Map.entry(113, 450),
            Map.entry(128, 652),
            Map.entry(129, 606),
            Map.entry(132, 609),
            Map.entry(140, 624),
            Map.entry(143, 618),
            Map.entry(144, 619));
    private static final Map<Integer, Integer> SINGLE_BYTES = Map.ofEntries(
            Map.entry(4, 606),
            Map.entry(6, 471),
            Map.entry(7, 465),
            Map.entry(133, 613),
            Map.entry(134, 614),
            Map.entry(136, 610),
            Map.entry(137, 611),
            Map.entry(138, 612),
            Map.entry(139, 623),
            Map.entry(142, 617),
            Map.entry(146, 620),
            Map.entry(147, 621),
            Map.entry(148, 622),
            Map.entry(149, 613),
            Map.entry(150, 614),
            Map.entry(151, 615),
            Map.entry(152, 616));

    private final ObjectDirectory directory = new ObjectDirectory();
    private final RegisterFile registers;

    private StarterObjects(RegisterFile registers) {
        this.registers = registers;
    }

    static ObjectDirectory of(Build build, RegisterFile registers, StarterImages images) {
        StarterObjects objects = new StarterObjects(registers);
        objects.addAssemblies(images);
        // Of class 0x68 the manual prints the paths of 455 to 461 only. The others follow their pattern.
        objects.addRegisters(0x68, 450, 471);
        objects.addRegisters(0x6A, 600, 634);
        objects.addRegisters(0x6B, 650, 690);
        objects.addRegisters(0x6C, 700, 704);
        objects.addControlSupervisor(images);
        objects.addOverload(build);
        return objects.directory;
    }

    private void addAssemblies(StarterImages images) {
        directory.instance(ASSEMBLY, 0).number(1, 2, () -> 2);
        Stream.concat(StarterImages.INPUTS.stream(), StarterImages.OUTPUTS.stream())
                .forEach(assembly -> directory.instance(ASSEMBLY, assembly).bytes(3, () -> images.image(assembly)));
    }

    private void addRegisters(int classId, int first, int last) {
        for (int register = first; register <= last; register++) {
            addRegister(directory.instance(classId, 1), register - first + 1, 2, register);
        }
    }

    private void addRegister(Instance object, int attribute, int size, int register) {
        if (registers.exists(register)) {
            object.number(attribute, size, () -> registers.read(register), value -> write(register, (int) value));
        }
    }

    private void addControlSupervisor(StarterImages images) {
        directory.instance(CONTROL_SUPERVISOR, 0).number(1, 2, () -> 2);
        directory.instance(CONTROL_SUPERVISOR, 0).number(2, 2, () -> 1);
        Instance object = directory.instance(CONTROL_SUPERVISOR, 1);
        addControlBit(object, 3, 0);
        object.flag(4, () -> has(registers.read(704), 1));
        object.number(6, 2, this::state);
        object.flag(7, () -> has(images.starterByte(), 2));
        object.flag(8, () -> has(images.starterByte(), 3));
        object.flag(9, () -> has(registers.read(455), 0));
        object.flag(10, () -> has(registers.read(455), 2));
        object.flag(11, () -> has(registers.read(455), 3));
        addControlBit(object, 12, 3);
        addRegister(object, 13, 2, 451);
        addRegister(object, 14, 2, 460);
        object.flag(15, () -> !has(registers.read(455), 14));
        object.number(
                16,
                2,
                () -> FALLBACKS.indexOf(registers.read(682)),
                mode -> mode < FALLBACKS.size() ? write(682, FALLBACKS.get((int) mode)) : Replies.INVALID_VALUE);
        addControlBit(object, 17, 12);
    }

    private void addControlBit(Instance object, int attribute, int bit) {
        object.flag(
                attribute,
                () -> has(registers.read(704), bit),
                set -> write(704, Bits.with(registers.read(704), bit, set)));
    }

    /** Faulted, Enabled, Ready or Not_Ready. A contactor passes the other states too quickly to be seen in them. */
    private int state() {
        int status = registers.read(455);
        if (has(status, 2)) {
            return 7;
        }
        return has(status, 1) ? 4 : has(status, 0) ? 3 : 2;
    }

    private void addOverload(Build build) {
        directory.instance(OVERLOAD, 0).number(2, 2, () -> 1);
        Instance object = directory.instance(OVERLOAD, 1);
        addRegister(object, 108, 2, 466);
        if (!build.isMultifunction()) {
            return;
        }
        object.number(1, 2, object::size);
        CURRENTS.forEach((attribute, register) ->
                object.number(attribute, 2, () -> Math.min(Short.MAX_VALUE, registers.deciamperes(register))));
        WORDS.forEach((attribute, register) -> addRegister(object, attribute, 2, register));
        SINGLE_BYTES.forEach((attribute, register) -> addRegister(object, attribute, 1, register));
        object.flag(
                127,
                () -> has(registers.read(601), 13),
                three -> write(601, Bits.with(Bits.with(registers.read(601), 13, three), 14, !three)));
        if (build.isController()) {
            object.number(178, 1, () -> (long) registers.read(628) * registers.read(630) / registers.read(629));
        }
    }

    private Reply write(int register, int value) {
        return registers.write(register, value).reply();
    }
}
