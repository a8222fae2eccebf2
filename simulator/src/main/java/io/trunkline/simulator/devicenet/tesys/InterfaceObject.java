package io.trunkline.simulator.devicenet.tesys;

import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory.Instance;
import io.trunkline.simulator.devicenet.directory.Replies;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The choice of assemblies, which are the communication parameters, and saving to and restoring from the EEPROM. */
final class InterfaceObject {
    static final int POLL_INPUT = 1;
    static final int POLL_OUTPUT = 2;
    static final int COS_INPUT = 3;

    private static final int SAVE = 4;
    private static final int RESTORE = 5;
    private static final int ALL = 1;
    private static final int COMMUNICATION = 2;
    private static final int APPLICATION = 3;
    private static final int FACTORY_CHOICE = 4;
    private static final long JOB_NANOS = 100_000_000;

    private final StarterSettings settings;
    private final Map<Integer, Integer> choices = new HashMap<>();
    private final Map<Integer, Integer> savedChoices = new HashMap<>();
    private int job;
    private int scope;
    private long nanosLeft;
    private int eepromWrites;
    private int factoryResets;

    InterfaceObject(StarterSettings settings) {
        this.settings = settings;
    }

    void addTo(ObjectDirectory directory, int classId) {
        Instance object = directory.instance(classId, 1);
        for (int slot : List.of(POLL_INPUT, POLL_OUTPUT, COS_INPUT)) {
            object.number(slot, 1, () -> choice(slot), value -> choose(slot, (int) value));
        }
        for (int kind : List.of(SAVE, RESTORE)) {
            object.number(kind, 1, () -> job == kind ? scope : 0, value -> begin(kind, (int) value));
        }
        // The manual lists these as settable, but not what they hold. They are the standard's paths here.
        addPath(directory.instance(5, 2), 14, POLL_INPUT);
        addPath(directory.instance(5, 2), 16, POLL_OUTPUT);
        addPath(directory.instance(5, 4), 14, COS_INPUT);
    }

    private void addPath(Instance connection, int attribute, int slot) {
        connection.assemblyPath(
                attribute,
                () -> assembly(slot),
                wanted -> choose(slot, offered(slot).lastIndexOf(wanted)));
    }

    private static List<Integer> offered(int slot) {
        return slot == POLL_OUTPUT ? StarterImages.OUTPUTS : StarterImages.INPUTS;
    }

    private int choice(int slot) {
        return choices.getOrDefault(slot, FACTORY_CHOICE);
    }

    int assembly(int slot) {
        return offered(slot).get(choice(slot));
    }

    private Reply choose(int slot, int choice) {
        if (choice < 0 || choice >= offered(slot).size()) {
            return Replies.INVALID_VALUE;
        }
        choices.put(slot, choice);
        return Reply.OK;
    }

    void preset(int slot, int assembly) {
        choices.put(slot, offered(slot).lastIndexOf(assembly));
        savedChoices.put(slot, choice(slot));
    }

    private Reply begin(int kind, int what) {
        if (what > APPLICATION) {
            return Replies.INVALID_VALUE;
        }
        if (job != 0) {
            return Replies.STATE_CONFLICT;
        }
        job = what == 0 ? 0 : kind;
        scope = what;
        nanosLeft = JOB_NANOS;
        return Reply.OK;
    }

    void run(long nanos) {
        if (job == 0) {
            return;
        }
        nanosLeft -= nanos;
        if (nanosLeft <= 0) {
            if (job == SAVE) {
                save();
            } else {
                restore(scope);
            }
            job = 0;
        }
    }

    private void save() {
        eepromWrites++;
        if (scope != APPLICATION) {
            savedChoices.putAll(choices);
        }
        if (scope != COMMUNICATION) {
            settings.save();
        }
    }

    private void restore(int what) {
        if (what != APPLICATION) {
            choices.clear();
            choices.putAll(savedChoices);
        }
        if (what != COMMUNICATION) {
            settings.load();
        }
    }

    void powerUp() {
        job = 0;
        restore(ALL);
    }

    void resetToFactory() {
        choices.clear();
        savedChoices.clear();
        settings.resetModule();
        eepromWrites++;
        factoryResets++;
    }

    int eepromWrites() {
        return eepromWrites;
    }

    int factoryResets() {
        return factoryResets;
    }
}
