package io.trunkline.simulator.devicenet.tesys;

import static io.trunkline.simulator.devicenet.tesys.Bits.has;
import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The registers from 600 to 690, in RAM and in the EEPROM. */
final class StarterSettings {
    static final int CONFIGURATION = 601;
    static final int RESET_MODE = 602;
    static final int TRIP_CLASS = 606;
    static final int RESET_TIME = 607;
    static final int RESET_LEVEL = 608;
    static final int WARNING_LEVEL = 609;
    static final int FULL_LOAD = 652;
    static final int FALLBACK = 682;
    static final int CONTROL_MODE = 683;
    static final int INVERSION = 684;
    static final int LO1 = 685;
    static final int OA1_OA3 = 686;
    static final int OUTPUTS_13_23 = 687;
    static final int RECOVERY = 688;

    private static final int LAST_ASSIGNMENT = 45;
    private static final Set<Integer> RESERVED_ASSIGNMENTS = Set.of(28, 29, 30, 31, 38, 39, 43, 44);
    private static final Set<Integer> MULTIFUNCTION_ASSIGNMENTS =
            Set.of(16, 18, 19, 20, 21, 22, 23, 24, 26, 32, 34, 35, 36, 37, 40, 41, 42);

    private record Range(int factory, int min, int max) {}

    private final Build build;
    private final Map<Integer, Range> ranges = new TreeMap<>();
    private final Map<Integer, Integer> ram = new HashMap<>();
    private final Map<Integer, Integer> eeprom = new HashMap<>();

    StarterSettings(Build build) {
        this.build = build;
        defineModule();
        if (build.isMultifunction()) {
            defineControlUnit();
        }
        if (exists(RESET_MODE)) {
            // Not the factory's default, which is manual reset: the simulated unit lets the bus reset a thermal trip.
            preset(RESET_MODE, (get(RESET_MODE) & ~0b111) | 0b010);
        }
    }

    private void defineModule() {
        if (build.measuresCurrent()) {
            define(RESET_MODE, build.isMultifunction() ? 0x31 : 0x01, 0, build.isMultifunction() ? 0x1FF : 0b111);
        }
        define(FALLBACK, 2, 0, 5);
        if (build.isController() || build.isMultifunction()) {
            define(CONTROL_MODE, 0, 0, 2);
        }
        define(INVERSION, 0, 0, 0b111);
        define(LO1, 2, 0, LAST_ASSIGNMENT);
        define(OA1_OA3, 0x0D0C, 0, 0xFFFF);
        if (build.isController()) {
            define(OUTPUTS_13_23, 0x0D0C, 0, 0xFFFF);
        }
        define(RECOVERY, 0, 0, 1);
        define(690, 0, 0, 2);
    }

    /** The manual gives no defaults for these. Ranges are the Overload object's where it has them, else our own. */
    private void defineControlUnit() {
        define(600, 0, 0, 9999);
        define(CONFIGURATION, 0x2000 | Bits.bit(7, build.startsLocallyConfigured()), 0, 0xFFFF);
        define(603, 1, 1, 247);
        define(604, 19200, 1200, 19200);
        define(TRIP_CLASS, 10, 5, 30);
        define(RESET_TIME, 15, 0, 1000);
        define(RESET_LEVEL, 75, 35, 95);
        define(WARNING_LEVEL, 85, 10, 100);
        define(610, 10, 1, 250);
        define(611, 3, 1, 5);
        define(612, 2, 1, 5);
        define(613, 1, 0, 250);
        define(614, 50, 1, 250);
        define(615, 30, 10, 100);
        define(616, 20, 10, 100);
        define(617, 50, 1, 250);
        define(618, 0, 0, 600);
        define(619, 0, 0, 600);
        define(620, 100, 1, 250);
        define(621, 10, 10, 100);
        define(622, 20, 10, 100);
        define(623, 0, 0, 250);
        define(624, 200, 100, 600);
        define(625, 150, 100, 600);
        if (build.isController()) {
            define(628, 30, 1, 0xFFFF);
            define(629, 1, 1, 500);
            define(630, 1, 1, 100);
        } else {
            define(605, 1420, 300, 1700);
        }
        define(650, 1, 0, 0xFFFF);
        define(651, 1, 0, 0xFFFF);
        define(FULL_LOAD, 50, build.isController() ? 33 : 25, 100);
        define(680, 0, 0, 0xFFFF);
    }

    private void define(int register, int factory, int min, int max) {
        ranges.put(register, new Range(factory, min, max));
        preset(register, factory);
    }

    boolean exists(int register) {
        return ranges.containsKey(register);
    }

    /** 0 if this variant lacks it. */
    int get(int register) {
        return getOr(register, 0);
    }

    /** The simpler control units have a fixed value in place of a register. */
    int getOr(int register, int fixed) {
        return ram.getOrDefault(register, fixed);
    }

    boolean isLocallyConfigured() {
        return has(get(CONFIGURATION), 7);
    }

    Verdict check(int register, int value) {
        Range range = requireNonNull(ranges.get(register));
        if (value > range.max()) {
            return Verdict.TOO_HIGH;
        }
        if (value < range.min()) {
            return Verdict.TOO_LOW;
        }
        return switch (register) {
            case CONFIGURATION -> validIf(has(value, 13) != has(value, 14));
            case RESET_MODE ->
                validIf(Integer.bitCount(value & 0b111) == 1
                        && (!build.isMultifunction() || Integer.bitCount(value >> 5) == 1));
            case LO1 -> validIf(isAssignment(value));
            case OA1_OA3, OUTPUTS_13_23 -> checkPair(value & 0xFF, value >> 8);
            default -> Verdict.ACCEPTED;
        };
    }

    private Verdict checkPair(int low, int high) {
        if (high > LAST_ASSIGNMENT) {
            return Verdict.HIGH_BYTE_TOO_HIGH;
        }
        return low > LAST_ASSIGNMENT ? Verdict.TOO_HIGH : validIf(isAssignment(low) && isAssignment(high));
    }

    private boolean isAssignment(int value) {
        return !RESERVED_ASSIGNMENTS.contains(value)
                && (build.isMultifunction() || !MULTIFUNCTION_ASSIGNMENTS.contains(value));
    }

    private static Verdict validIf(boolean valid) {
        return valid ? Verdict.ACCEPTED : Verdict.INVALID;
    }

    void set(int register, int value) {
        ram.put(register, value);
    }

    /** As if it had been set and saved long ago. */
    void preset(int register, int value) {
        ram.put(register, value);
        eeprom.put(register, value);
    }

    void save() {
        eeprom.putAll(ram);
    }

    void load() {
        ram.putAll(eeprom);
    }

    /** The protection settings belong to the control unit, and stay. */
    void resetModule() {
        ranges.forEach((register, range) -> {
            if (register == RESET_MODE || register >= FALLBACK) {
                preset(register, range.factory());
            }
        });
    }
}
