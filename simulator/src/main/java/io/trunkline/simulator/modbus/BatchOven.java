package io.trunkline.simulator.modbus;

import java.util.Random;
import java.util.function.LongConsumer;

/**
 * What a recorder sees on a batch oven. A batch takes two minutes: the zones heat with a lag, hold, and cool once the
 * door is open. Zone 1 overshoots into its alarm in every third batch.
 */
public final class BatchOven implements LongConsumer {
    private static final double BATCH_SECONDS = 120;
    private static final double DOOR_OPENS = 85;
    private static final double ROOM = 22;
    private static final double LIMIT = 230;

    private final Logoscreen recorder;
    private final double headStart;
    private final Random noise;

    /** Ovens with different numbers are at different points of their batch. */
    public BatchOven(Logoscreen recorder, int number) {
        this.recorder = recorder;
        headStart = 30 + (37.0 * number) % BATCH_SECONDS;
        noise = new Random(number);
    }

    @Override
    public void accept(long nowNanos) {
        double time = headStart + nowNanos / 1e9;
        int batch = (int) (time / BATCH_SECONDS);
        double second = time % BATCH_SECONDS;
        boolean heating = second < DOOR_OPENS;
        for (int zone = 1; zone <= Logoscreen.INPUTS; zone++) {
            double target = zone == 1 && batch % 3 == 2 ? LIMIT + 15 : 205 - 5 * zone;
            double heated = 1 - Math.exp(-Math.min(second, DOOR_OPENS) / (12.0 + zone));
            double kept = heating ? 1 : Math.exp((DOOR_OPENS - second) / 6);
            double temperature = ROOM + (target - ROOM) * heated * kept + 0.1 * noise.nextGaussian();
            recorder.setInput(zone, Math.round(temperature * 10) / 10f);
            if (zone == 1) {
                recorder.setGroupAlarm(1, temperature > LIMIT);
                recorder.setOutput(1, temperature > LIMIT);
            }
        }
        recorder.setLogicInput(1, heating);
        recorder.setCounter(1, batch);
        recorder.setCounter(2, (float) Math.floor(batch * DOOR_OPENS + Math.min(second, DOOR_OPENS)));
    }
}
