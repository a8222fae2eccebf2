package io.trunkline.simulator.devicenet.tesys;

import static io.trunkline.simulator.devicenet.tesys.Bits.bit;
import static io.trunkline.simulator.devicenet.tesys.Bits.has;

/** The fault that stands, the thermal warning, and what resets them (chapter 4). */
final class Protection {
    static final int SHORT_CIRCUIT = 1;
    static final int THERMAL = 4;
    static final int TEST_TRIP = 10;
    static final int CONTROL_UNIT_LINK = 101;
    static final int EXTERNAL = 201;

    private static final int OVERCURRENT = 2;
    private static final int LAST_MOTOR_FAULT = 12;
    private static final int WARNING_ENDS_PERCENT = 85;

    private final StarterSettings settings;
    private final Motor motor;
    private int code;
    private double secondsSinceTrip;
    private boolean hot;

    Protection(StarterSettings settings, Motor motor) {
        this.settings = settings;
        this.motor = motor;
    }

    void run(double seconds) {
        motor.run(seconds, tripClass());
        secondsSinceTrip += seconds;
        double heat = motor.heatPercent();
        if (heat >= 100 && code == 0 && motor.current() > 0) {
            trip(THERMAL);
        }
        hot = heat >= settings.getOr(StarterSettings.WARNING_LEVEL, WARNING_ENDS_PERCENT)
                || (hot && heat >= WARNING_ENDS_PERCENT);
        boolean waited = secondsSinceTrip >= settings.getOr(StarterSettings.RESET_TIME, 15);
        if (code == THERMAL && has(resetMode(), 2) && waited && secondsToReset() == 0) {
            clear();
        }
    }

    void trip(int faultCode) {
        code = faultCode;
        secondsSinceTrip = 0;
        if (faultCode == THERMAL) {
            motor.setHeatPercent(100);
        }
    }

    void clear() {
        code = 0;
    }

    /** Register 451. */
    int code() {
        return code;
    }

    /** Register 452. The manual pairs 1, 2 and 4 with their bits; the other motor faults follow that pattern. */
    int faultBits() {
        return switch (code) {
            case 0, 14, 15 -> 0;
            case EXTERNAL -> bit(0, true);
            case CONTROL_UNIT_LINK -> bit(12, true);
            default -> bit(isMotorFault() ? code - 1 : code < 100 ? 11 : 13, true);
        };
    }

    /** As against a fault of the module or the control unit. */
    boolean isMotorFault() {
        return code >= 1 && code <= LAST_MOTOR_FAULT;
    }

    boolean isEepromFault() {
        return code == 102 || code == 104;
    }

    boolean isResetManually() {
        return has(resetMode(), 0);
    }

    /** Whether an edge of 704.3 would be obeyed now. */
    boolean allowsRemoteReset() {
        boolean remote = isMotorFault() && code > OVERCURRENT && has(resetMode(), 1);
        return isEepromFault() || (remote && secondsToReset() == 0);
    }

    double secondsToReset() {
        return code == THERMAL ? motor.secondsToCoolTo(settings.getOr(StarterSettings.RESET_LEVEL, 75)) : 0;
    }

    boolean isHot() {
        return hot;
    }

    int tripClass() {
        return settings.getOr(StarterSettings.TRIP_CLASS, 10);
    }

    private int resetMode() {
        return settings.getOr(StarterSettings.RESET_MODE, 1);
    }
}
