package io.trunkline.simulator.devicenet.tesys;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;

/** Every register that a variant has, by its number. */
final class RegisterFile {
    private static final Set<Integer> CONTROLS = Set.of(700, 703, 704);

    private final PowerBase base;
    private final StarterSettings settings;
    private final Map<Integer, IntSupplier> readings = new HashMap<>();
    private final int ratedAmperes;

    RegisterFile(PowerBase base, int ratedAmperes) {
        this.base = base;
        this.settings = base.settings;
        this.ratedAmperes = ratedAmperes;
        readings.put(451, base.protection::code);
        readings.put(452, base.protection::faultBits);
        readings.put(455, base::status);
        readings.put(457, base::mechanics);
        readings.put(458, base::moduleIo);
        readings.put(460, base::warningCode);
        readings.put(461, base::warningBits);
        if (base.build.isController()) {
            readings.put(459, base::controllerIo);
        }
        if (base.build.measuresCurrent()) {
            readings.put(466, this::currentPercent);
        }
        if (base.build.isMultifunction()) {
            addMultifunctionReadings();
        }
    }

    private void addMultifunctionReadings() {
        String name = base.build.isController() ? "LUCMT1BL    " : "LUCM12BL    ";
        for (int i = 0; i < 6; i++) {
            int letters = (name.charAt(2 * i) << 8) | name.charAt(2 * i + 1);
            readings.put(64 + i, () -> letters);
        }
        readings.put(96, () -> ratedAmperes);
        readings.put(450, () -> (int) Math.ceil(base.protection.secondsToReset()));
        readings.put(465, () -> (int) base.motor.heatPercent());
        // The motor is sound: its phases are equal, and nothing leaks to ground.
        for (int phase = 467; phase <= 469; phase++) {
            readings.put(phase, this::currentPercent);
        }
        readings.put(470, () -> 0);
        readings.put(471, () -> 0);
        readings.put(
                511, () -> (int) Math.min(0xFFFF, Math.ceil(base.motor.secondsToTrip(base.protection.tripClass()))));
    }

    private int currentPercent() {
        return (int) Math.round(base.motor.current() * 100);
    }

    /** A current register in tenths of an ampere. */
    long deciamperes(int register) {
        double scale = register == 470 ? 1.0 / (base.build.isController() ? 3 : 4) : 1;
        return Math.round(read(register) * scale * read(StarterSettings.FULL_LOAD) * ratedAmperes / 1000);
    }

    boolean exists(int register) {
        return readings.containsKey(register) || CONTROLS.contains(register) || settings.exists(register);
    }

    int read(int register) {
        IntSupplier reading = readings.get(register);
        if (reading != null) {
            return reading.getAsInt();
        }
        return CONTROLS.contains(register) ? base.control(register) : settings.get(register);
    }

    Verdict check(int register, int value) {
        if (CONTROLS.contains(register)) {
            return Verdict.ACCEPTED;
        }
        if (!settings.exists(register)) {
            return exists(register) ? Verdict.READ_ONLY : Verdict.NOT_FOUND;
        }
        if (settings.isLocallyConfigured()) {
            return Verdict.LOCALLY_CONFIGURED;
        }
        if (register == StarterSettings.CONFIGURATION && base.isClosed()) {
            return Verdict.MOTOR_RUNS;
        }
        return settings.check(register, value);
    }

    Verdict write(int register, int value) {
        Verdict verdict = check(register, value);
        if (verdict == Verdict.ACCEPTED && CONTROLS.contains(register)) {
            base.setControl(register, value);
        } else if (verdict == Verdict.ACCEPTED) {
            settings.set(register, value);
        }
        return verdict;
    }

    /** Past the locks and ranges, and into the EEPROM too. */
    void preset(int register, int value) {
        if (CONTROLS.contains(register)) {
            base.setControl(register, value);
        } else if (settings.exists(register)) {
            settings.preset(register, value);
        } else {
            throw new IllegalArgumentException("%s has no register %d that can be set".formatted(base.build, register));
        }
    }
}
