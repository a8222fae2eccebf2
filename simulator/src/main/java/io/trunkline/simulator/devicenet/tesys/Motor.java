package io.trunkline.simulator.devicenet.tesys;

/** A motor, and the control unit's thermal image of it. Currents are multiples of the full-load current. */
final class Motor {
    static final double STALLED = 7.2;

    private static final double INRUSH = 6;
    private static final double START_SECONDS = 0.5;
    /** The highest current that never trips. */
    private static final double SERVICE_FACTOR = 1.125;
    /** A cold, stalled motor trips after 0.8 of its class in seconds, which is inside each window of IEC 60947-4-1. */
    private static final double SECONDS_PER_CLASS = -0.8 / Math.log(1 - Math.pow(SERVICE_FACTOR / STALLED, 2));
    /** A real motor takes many minutes. This one is quick, so that a trip can be reset after 9 s. */
    private static final double COOLING_SECONDS = 30;

    private boolean energised;
    private boolean stalled;
    private double load = 0.8;
    private double secondsOn;
    private double heat;
    private int starts;

    void start() {
        energised = true;
        secondsOn = 0;
        starts++;
    }

    void stop() {
        energised = false;
    }

    void run(double seconds, int tripClass) {
        double timeConstant = energised ? SECONDS_PER_CLASS * tripClass : COOLING_SECONDS;
        heat += (finalHeat() - heat) * -Math.expm1(-seconds / timeConstant);
        secondsOn += seconds;
    }

    private double finalHeat() {
        return Math.pow(current() / SERVICE_FACTOR, 2);
    }

    double current() {
        if (!energised) {
            return 0;
        }
        if (stalled) {
            return STALLED;
        }
        return secondsOn < START_SECONDS ? Math.max(INRUSH, load) : load;
    }

    /** A start lasts until the current has fallen below 150 %. */
    boolean isStarting() {
        return energised && secondsOn < START_SECONDS;
    }

    /** Infinite at a current that never trips. */
    double secondsToTrip(int tripClass) {
        double end = finalHeat();
        return end <= 1 ? Double.POSITIVE_INFINITY : SECONDS_PER_CLASS * tripClass * Math.log((end - heat) / (end - 1));
    }

    double secondsToCoolTo(int percent) {
        return Math.max(0, COOLING_SECONDS * Math.log(heatPercent() / percent));
    }

    /** It trips at 100. */
    double heatPercent() {
        return heat * 100;
    }

    void setHeatPercent(double percent) {
        heat = percent / 100;
    }

    void setLoad(double load) {
        this.load = load;
    }

    void setStalled(boolean stalled) {
        this.stalled = stalled;
    }

    int starts() {
        return starts;
    }
}
