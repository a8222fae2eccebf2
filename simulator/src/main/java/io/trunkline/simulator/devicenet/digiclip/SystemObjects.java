package io.trunkline.simulator.devicenet.digiclip;

import static io.trunkline.simulator.devicenet.digiclip.Forms.done;
import static io.trunkline.simulator.devicenet.digiclip.Forms.text;

import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.digiclip.Forms.At;
import io.trunkline.simulator.devicenet.directory.ObjectDirectory.Instance;
import io.trunkline.simulator.devicenet.directory.Replies;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** Classes 100 and 107: names, save and restore, restart, and the choice of the amplifier's input. */
final class SystemObjects {
    private static final long SAVE = 0x65766173;
    private static final long LOAD = 0x64616F6C;
    private static final long BOOT = 0x746F6F62;
    /** In mV/V. The manual does not give it. */
    private static final double CALIBRATION_SIGNAL = 1;

    private final ParameterSets parameters;
    private int inputMode;
    private int lifeCounter;
    private int eepromWrites;
    private boolean wantsRestart;

    SystemObjects(ParameterSets parameters) {
        this.parameters = parameters;
    }

    void addTo(Forms forms, String name, long serial) {
        Instance names = forms.instance(100, 1);
        names.bytes(1, () -> text(name, ParameterSets.NAME_LENGTH));
        names.bytes(2, () -> text("simulated", 13));
        names.bytes(3, () -> text("1.10", 8));
        names.bytes(4, () -> text(Long.toString(serial), 12));
        names.add(
                5,
                () -> Reply.data(text(parameters.name(), ParameterSets.NAME_LENGTH)),
                data -> data.size() > ParameterSets.NAME_LENGTH
                        ? Replies.TOO_MUCH_DATA
                        : done(() -> parameters.setName(text(data))));
        // Saving lists the communication set before the application set, and restoring the other way round.
        addCommand(forms, 1, SAVE, () -> save(true, true));
        addCommand(forms, 2, SAVE, () -> save(false, true));
        addCommand(forms, 3, SAVE, () -> save(true, false));
        addCommand(forms, 4, LOAD, () -> parameters.restoreFactory(true, true));
        addCommand(forms, 5, LOAD, () -> parameters.restoreFactory(true, false));
        addCommand(forms, 6, LOAD, () -> parameters.restoreFactory(false, true));
        for (int tag = 1; tag <= 3; tag++) {
            forms.setting(new At(107, 1, tag), 1 << (tag - 1), Knob.USER_TAG, tag, any -> true);
        }
        Instance system = forms.instance(107, 2);
        system.number(
                1,
                4,
                () -> wantsRestart ? 1 : 0,
                word -> word == BOOT ? done(() -> wantsRestart = true) : Replies.INVALID_VALUE);
        system.number(2, 1, () -> lifeCounter += 37);
        Instance input = forms.instance(107, 3);
        input.number(
                1, 1, () -> inputMode, mode -> mode <= 2 ? done(() -> inputMode = (int) mode) : Replies.INVALID_VALUE);
        long calibrated = ChronoUnit.DAYS.between(LocalDate.of(1984, 1, 1), LocalDate.of(2026, 1, 12));
        input.number(2, 4, () -> calibrated, date -> Replies.NO_PRIVILEGE);
    }

    private static void addCommand(Forms forms, int attribute, long word, Runnable action) {
        forms.instance(100, 2)
                .number(attribute, 4, () -> 1, value -> value == word ? done(action) : Replies.INVALID_VALUE);
    }

    private void save(boolean application, boolean communication) {
        parameters.save(application, communication);
        eepromWrites++;
    }

    /** What the amplifier is switched to: the sensor's signal, or one of its own. */
    double select(double sensorSignal) {
        return switch (inputMode) {
            case 0 -> sensorSignal;
            case 1 -> 0;
            default -> CALIBRATION_SIGNAL;
        };
    }

    int eepromWrites() {
        return eepromWrites;
    }

    boolean takeRestartWish() {
        boolean wish = wantsRestart;
        wantsRestart = false;
        return wish;
    }

    void powerUp() {
        inputMode = 0;
        wantsRestart = false;
    }
}
