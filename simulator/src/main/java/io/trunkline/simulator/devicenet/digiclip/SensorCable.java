package io.trunkline.simulator.devicenet.digiclip;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.directory.Replies;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/** The cable to the sensor. It carries either the measurement or an access to the sensor's memories, never both. */
final class SensorCable {
    private static final long UNLOCK = 0x6B636C75;
    private static final Duration READ = Duration.ofMillis(200);
    private static final Duration WRITE = Duration.ofSeconds(1);
    private static final Duration GIVE_UP = Duration.ofSeconds(3);

    private final Set<Integer> cached = new HashSet<>();
    private ForceSensor sensor;
    private boolean broken;
    private boolean unlocked;
    private long busyNanos;

    SensorCable(ForceSensor sensor) {
        this.sensor = sensor;
    }

    ForceSensor sensor() {
        return sensor;
    }

    void plug(ForceSensor other) {
        sensor = other;
        cached.clear();
    }

    boolean isBroken() {
        return broken;
    }

    void setBroken(boolean broken) {
        this.broken = broken;
        if (broken) {
            cached.clear();
        }
    }

    boolean isBusy() {
        return busyNanos > 0;
    }

    void run(long nanos) {
        busyNanos = Math.max(0, busyNanos - nanos);
    }

    /** Measuring stops for this long, after whatever is already under way. Gives the time until it goes on. */
    Duration occupy(Duration time) {
        busyNanos += time.toNanos();
        return Duration.ofNanos(busyNanos);
    }

    Reply read(int n) {
        if (broken) {
            return Replies.UNAVAILABLE.after(occupy(GIVE_UP));
        }
        Reply value = Reply.data(Bytes.ofNumber(sensor.memory(n), 4));
        return cached.add(n) ? value.after(occupy(READ)) : value;
    }

    Reply increment(int n, long by) {
        return write(n, sensor.memory(n) + by);
    }

    Reply unlock(long word) {
        unlocked = word == UNLOCK;
        return unlocked ? Reply.OK : Replies.INVALID_VALUE;
    }

    Reply set(int n, long value) {
        if (!unlocked) {
            return Replies.NO_PRIVILEGE;
        }
        unlocked = false;
        return write(n, value);
    }

    /** The sensor has the value from the start, so a master that gives up waiting has still written. */
    private Reply write(int n, long value) {
        if (broken) {
            return Replies.UNAVAILABLE.after(occupy(GIVE_UP));
        }
        cached.add(n);
        return (sensor.write(n, value) ? Reply.OK : Replies.STORE_FAILED).after(occupy(WRITE));
    }

    void powerUp() {
        cached.clear();
        unlocked = false;
        busyNanos = 0;
    }
}
