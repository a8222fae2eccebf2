package io.trunkline.fieldbus.health;

import java.util.HashMap;
import java.util.Map;

/** Counts the drop-outs of stations that another master asks: so many misses in a row, after an answer. */
public final class Attendance {
    private final BusHealth health;
    private final int missesToDropOut;
    private final Map<Integer, Integer> missesSinceAnswer = new HashMap<>();

    public Attendance(BusHealth health, int missesToDropOut) {
        this.health = health;
        this.missesToDropOut = missesToDropOut;
    }

    public void answered(int station) {
        missesSinceAnswer.put(station, 0);
    }

    /** A request had no good reply, which is counted as {@code how}. */
    public void missed(int station, Count how) {
        health.count(how, station);
        if (missesSinceAnswer.containsKey(station)
                && missesSinceAnswer.merge(station, 1, Integer::sum) == missesToDropOut) {
            missesSinceAnswer.remove(station);
            health.count(Count.DROP_OUTS, station);
        }
    }
}
