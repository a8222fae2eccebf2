package io.trunkline.simulator.devicenet.digiclip;

import java.util.HashMap;
import java.util.Map;

/** The application and the communication parameters, in RAM and in the EEPROM (7.3.2). */
final class ParameterSets {
    static final int UNIT_LENGTH = 12;
    static final int NAME_LENGTH = 20;

    private record Slot(Knob knob, int index) {}

    /** Holds only the numbers that differ from the factory's, so that equal sets are equal records. */
    private record Application(Map<Slot, Double> numbers, String unit, String name) {}

    private final Application factory;
    private Application ram;
    private Application eeprom;
    private Map<Integer, Integer> choices = new HashMap<>();
    private Map<Integer, Integer> savedChoices = Map.of();

    ParameterSets(String factoryName) {
        factory = new Application(Map.of(), "", factoryName);
        ram = factory;
        eeprom = factory;
    }

    double get(Knob knob) {
        return get(knob, 0);
    }

    double get(Knob knob, int index) {
        return ram.numbers().getOrDefault(new Slot(knob, index), knob.factory());
    }

    boolean isOn(Knob knob, int index) {
        return get(knob, index) != 0;
    }

    void set(Knob knob, double value) {
        set(knob, 0, value);
    }

    void set(Knob knob, int index, double value) {
        if (value == get(knob, index)) {
            return;
        }
        Map<Slot, Double> numbers = new HashMap<>(ram.numbers());
        if (value == knob.factory()) {
            numbers.remove(new Slot(knob, index));
        } else {
            numbers.put(new Slot(knob, index), value);
        }
        ram = new Application(numbers, ram.unit(), ram.name());
    }

    String unit() {
        return ram.unit();
    }

    void setUnit(String text) {
        ram = new Application(ram.numbers(), text.stripTrailing(), ram.name());
    }

    /** A code that is known also rewrites the text. */
    void setUnitCode(long code) {
        set(Knob.UNIT_CODE, (double) code);
        CiaUnit.of(code).ifPresent(known -> setUnit(known.text()));
    }

    String name() {
        return ram.name();
    }

    void setName(String text) {
        ram = new Application(ram.numbers(), ram.unit(), text.stripTrailing());
    }

    /** By the attribute of class 199. The manual gives no factory choice; here it is the first. */
    int choice(int attribute) {
        return choices.getOrDefault(attribute, 0);
    }

    void choose(int attribute, int choice) {
        choices.put(attribute, choice);
    }

    /** Says nothing of the communication parameters. */
    boolean isUnsaved() {
        return !ram.equals(eeprom);
    }

    void save(boolean application, boolean communication) {
        if (application) {
            eeprom = ram;
        }
        if (communication) {
            savedChoices = Map.copyOf(choices);
        }
    }

    /** Into RAM only. */
    void restoreFactory(boolean application, boolean communication) {
        if (application) {
            ram = factory;
        }
        if (communication) {
            choices.clear();
        }
    }

    void load() {
        ram = eeprom;
        choices = new HashMap<>(savedChoices);
    }
}
