package io.trunkline.simulator;

import java.util.Arrays;

/** Zones, counted from 1, that each follow the duty of their heater with a lag. */
public final class HeaterZones {
    public static final double AMBIENT_CELSIUS = 20;

    private static final double FULL_RISE_KELVIN = 400;
    private static final double TIME_CONSTANT_SECONDS = 60;

    private final int[] duties;
    private final double[] celsius;
    private long now;
    private long warmedTo;

    public HeaterZones(int count) {
        duties = new int[count];
        celsius = new double[count];
        Arrays.fill(celsius, AMBIENT_CELSIUS);
    }

    public int count() {
        return duties.length;
    }

    public void advance(long nowNanos) {
        now = nowNanos;
    }

    /** A duty runs from 0 to 255. */
    public void drive(int zone, int duty) {
        warm();
        duties[zone - 1] = duty;
    }

    public double celsius(int zone) {
        warm();
        return celsius[zone - 1];
    }

    /** Duties are constant between calls, so one step of any length is exact. */
    private void warm() {
        if (warmedTo == now) {
            return;
        }
        double remaining = Math.exp((warmedTo - now) / 1e9 / TIME_CONSTANT_SECONDS);
        warmedTo = now;
        for (int zone = 0; zone < celsius.length; zone++) {
            double settled = AMBIENT_CELSIUS + FULL_RISE_KELVIN * duties[zone] / 255;
            celsius[zone] = settled + (celsius[zone] - settled) * remaining;
        }
    }
}
