package io.trunkline.devices.devicenet.tesys;

import io.trunkline.devices.DataType;
import io.trunkline.devices.Parameter;
import io.trunkline.fieldbus.devicenet.Attribute;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The table of parameters, in the order of writing. A row belongs to the multifunction units unless it says so. */
final class Settings {
    static final int WORD = 0xFFFF;
    static final int LOCAL_CONFIGURATION = 0x80;

    private static final int LOW = 0x00FF;
    private static final int HIGH = 0xFF00;
    private static final int PHASES = 0x6000;
    private static final String OF_FULL_LOAD = "% FLA";

    private static final String ASSIGNMENTS = "0 off; 1 on; 2 register 700; 3 thermal fault; 4 thermal warning;"
            + " 5 handle at On; 6 handle at Trip; 7 contactor on; 8 reflex stop 1, forward; 9 reflex stop 1, reverse;"
            + " 10 reflex stop 2, forward; 11 reflex stop 2, reverse; 12 forward; 13 reverse; 14 short circuit;"
            + " 15 overcurrent; 17 thermal fault; 25 control unit fault; 27 module fault; 33 thermal warning;"
            + " 45 module warning";
    private static final String MULTIFUNCTION_ASSIGNMENTS = "16 ground fault; 18 long start fault; 19 jam fault;"
            + " 20 imbalance fault; 21 underload fault; 22 shunt trip; 23 test trip; 24 port fault;"
            + " 26 internal communication fault; 32 ground warning; 34 long start warning; 35 jam warning;"
            + " 36 imbalance warning; 37 underload warning; 40 port warning; 41 temperature warning;"
            + " 42 internal communication warning";

    private Settings() {}

    /** What any of these variants has. */
    static List<Setting> of(List<Variant> variants) {
        boolean locked = variants.stream().allMatch(Variant::isLocal);
        return Stream.of(controlUnit(), protections(), module(variants.stream().anyMatch(Points.MULTI)))
                .flatMap(List::stream)
                .filter(setting -> variants.stream().anyMatch(setting.variants()))
                .map(setting -> locked ? setting.with(Parameter.Trait.READ_ONLY) : setting)
                .toList();
    }

    private static List<Setting> controlUnit() {
        Predicate<Variant> withTransformers = Points.MULTI.and(Points.CONTROLLER);
        return List.of(
                raw(600, "keypad_code", "Code that locks the keypad"),
                raw(
                                601,
                                WORD & ~LOCAL_CONFIGURATION & ~PHASES,
                                "configuration",
                                "Configuration, but for bits 7, 13 and 14")
                        .hazardous(),
                choice(601, PHASES, "phases", "Kind of motor", "1 three-phase; 2 single-phase"),
                choice(602, 0x007, "thermal_reset_mode", "Reset after an overload", "1 manual; 2 remote; 4 automatic")
                        .hazardous()
                        .on(Points.MEASURING),
                flag(602, 0x008, "port_even_parity", "Even parity on the control unit's port")
                        .hazardous(),
                choice(
                        602,
                        0x1E0,
                        "port_watchdog",
                        "When its port falls silent",
                        "1 ignore; 2 warn; 4 drop out; 8 trip"),
                raw(603, "port_address", "Address on the control unit's port")
                        .hazardous()
                        .with(Parameter.Trait.INDIVIDUAL),
                raw(604, "port_baud", "Rate of the control unit's port").hazardous(),
                raw(628, "ct_primary", "Current transformer, primary").on(withTransformers),
                raw(629, "ct_secondary", "Current transformer, secondary").on(withTransformers),
                raw(630, "ct_passes", "Current transformer, passes").on(withTransformers),
                raw(0, "ct_ratio", "Current transformer, ratio")
                        .at(Registers.overload(178), 1)
                        .with(Parameter.Trait.READ_ONLY)
                        .on(withTransformers),
                raw(650, "language", "Language of the display"),
                raw(651, "display_items", "What the display shows while running"),
                raw(652, "full_load_setting", "Full-load current, in % of the control unit's greatest"),
                raw(680, "module_id", "Identification code of the module").hazardous());
    }

    // The manual gives ranges and units for the Overload object's attributes, so the typed rows go through those.
    private static List<Setting> protections() {
        return List.of(
                raw(605, "overcurrent_trip_level", "Overcurrent, trip level").on(Points.MULTI.and(Points.STARTER)),
                ranged(606, 4, "trip_class", "Trip class", "", "0", "200"),
                raw(607, "thermal_reset_time", "Thermal reset, time"),
                raw(608, "thermal_reset_level", "Thermal reset, level"),
                raw(609, "thermal_warning_level", "Thermal warning, in % of the trip level"),
                ranged(610, 136, "ground_trip_delay", "Ground fault, delay", "s", "0.1", "25"),
                raw(611, "ground_trip_level", "Ground fault, trip level: 1 to 5 A, in unknown steps"),
                raw(612, "ground_warning_level", "Ground fault, warning level: 1 to 5 A, in unknown steps"),
                ranged(613, 149, "imbalance_start_delay", "Imbalance, delay at the start", "s", "0", "250"),
                ranged(614, 150, "imbalance_trip_delay", "Imbalance, delay while running", "s", "0.1", "25"),
                ranged(615, 151, "imbalance_trip_level", "Imbalance, trip level", OF_FULL_LOAD, "10", "100"),
                ranged(616, 152, "imbalance_warning_level", "Imbalance, warning level", OF_FULL_LOAD, "10", "100"),
                ranged(617, 142, "jam_trip_delay", "Jam, delay", "s", "0.1", "25"),
                ranged(618, 143, "jam_trip_level", "Jam, trip level", OF_FULL_LOAD, "0", "600"),
                ranged(619, 144, "jam_warning_level", "Jam, warning level", OF_FULL_LOAD, "0", "600"),
                ranged(620, 146, "underload_trip_delay", "Underload, delay", "s", "0.1", "25"),
                ranged(621, 147, "underload_trip_level", "Underload, trip level", OF_FULL_LOAD, "10", "100"),
                ranged(622, 148, "underload_warning_level", "Underload, warning level", OF_FULL_LOAD, "10", "100"),
                ranged(623, 139, "long_start_trip_delay", "Long start, delay", "s", "0", "250"),
                ranged(624, 140, "long_start_trip_level", "Long start, trip level", "", "100", "600"),
                raw(625, "long_start_warning_level", "Long start, warning level"));
    }

    // The last two shut the network out, so they come last.
    private static List<Setting> module(boolean multifunction) {
        String assignments = multifunction ? ASSIGNMENTS + "; " + MULTIFUNCTION_ASSIGNMENTS : ASSIGNMENTS;
        String fallbacks = "0 ignore; 1 freeze; 2 stop; 3 warn; 4 force forward; 5 force reverse";
        return Stream.of(
                        choice(682, WORD, "fallback", "When the master goes away", fallbacks)
                                .on(Points.ALL),
                        choice(683, WORD, "control_mode", "Who commands", "0 bus; 1 local; 2 local while I.10 is on")
                                .on(Points.MULTI.or(Points.CONTROLLER)),
                        flag(684, 1, "invert_oa1", "Invert output OA1").on(Points.ALL),
                        flag(684, 2, "invert_oa3", "Invert output OA3").on(Points.ALL),
                        flag(684, 4, "invert_lo1", "Invert output LO1").on(Points.ALL),
                        choice(685, LOW, "lo1_assignment", "What LO1 follows", assignments)
                                .on(Points.ALL),
                        choice(686, LOW, "oa1_assignment", "What OA1 follows", assignments)
                                .on(Points.ALL),
                        choice(686, HIGH, "oa3_assignment", "What OA3 follows", assignments)
                                .on(Points.ALL),
                        choice(687, LOW, "output_13_assignment", "What 13 follows", assignments)
                                .on(Points.CONTROLLER),
                        choice(687, HIGH, "output_23_assignment", "What 23 follows", assignments)
                                .on(Points.CONTROLLER),
                        choice(688, WORD, "restart_mode", "After a loss of 24 V", "0 resume; 1 stay stopped")
                                .on(Points.ALL),
                        choice(
                                        690,
                                        WORD,
                                        "control_unit",
                                        "Kind of control unit",
                                        "0 detect; 1 advanced; 2 multifunction")
                                .on(Points.ALL),
                        flag(0, WORD, "bus_off_restart", "Rejoin the network after a bus-off")
                                .at(new Attribute(3, 1, 3), 1)
                                .on(Points.ALL),
                        flag(601, LOCAL_CONFIGURATION, "local_configuration", "Take settings from the keypad alone"),
                        flag(602, 0x010, "control_unit_link", "Let the control unit talk to the module"))
                .map(Setting::hazardous)
                .toList();
    }

    private static Setting raw(int register, String name, String label) {
        return raw(register, WORD, name, label);
    }

    private static Setting raw(int register, int mask, String name, String label) {
        return row(register, mask, name, label, DataType.UINT16, Map.of()).with(Parameter.Trait.RAW);
    }

    private static Setting flag(int register, int mask, String name, String label) {
        return row(register, mask, name, label, DataType.BOOL, Map.of());
    }

    private static Setting choice(int register, int mask, String name, String label, String meanings) {
        Map<Long, String> choices = new TreeMap<>();
        for (String choice : meanings.split("; ", -1)) {
            int space = choice.indexOf(' ');
            choices.put(Long.valueOf(choice.substring(0, space)), choice.substring(space + 1));
        }
        return row(register, mask, name, label, DataType.UINT16, Collections.unmodifiableMap(choices));
    }

    private static Setting row(
            int register, int mask, String name, String label, DataType type, Map<Long, String> choices) {
        Parameter parameter = new Parameter(
                name,
                type,
                Optional.of(label),
                Optional.empty(),
                choices.keySet().stream().min(Long::compare).map(BigDecimal::valueOf),
                choices.keySet().stream().max(Long::compare).map(BigDecimal::valueOf),
                choices,
                Set.of());
        return new Setting(parameter, register, Registers.path(register), 2, mask, 0, Points.MULTI);
    }

    /** The least value has as many decimals as the attribute, and the greatest decides between a byte and a word. */
    private static Setting ranged(
            int register, int attribute, String name, String label, String unit, String least, String most) {
        BigDecimal min = new BigDecimal(least);
        BigDecimal max = new BigDecimal(most);
        Parameter parameter = new Parameter(
                name,
                min.scale() > 0 ? DataType.FLOAT64 : DataType.UINT16,
                Optional.of(label),
                Optional.of(unit).filter(text -> !text.isEmpty()),
                Optional.of(min),
                Optional.of(max),
                Map.of(),
                Set.of());
        int size = max.movePointRight(min.scale()).intValue() > LOW ? 2 : 1;
        return new Setting(parameter, register, Registers.overload(attribute), size, WORD, min.scale(), Points.MULTI);
    }
}
