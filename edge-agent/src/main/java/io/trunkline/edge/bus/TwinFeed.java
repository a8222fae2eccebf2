package io.trunkline.edge.bus;

import io.trunkline.devices.Reading;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What one connection tells of its device. It holds readings back until the device is online, so that none is old by then. */
public final class TwinFeed {
    /** How long a fault of the wire stays in the twin's detail. */
    private static final long TROUBLE_NANOS = Duration.ofSeconds(10).toNanos();

    private static final String WIRE = "wire";

    private final DeviceReporter reporter;
    private final Map<String, Reading> held = new LinkedHashMap<>();
    private final Map<String, String> remarks = new TreeMap<>();
    private boolean online;
    private boolean closed;
    private long troubleEndsAt;

    public TwinFeed(DeviceReporter reporter) {
        this.reporter = reporter;
    }

    public boolean isOnline() {
        return online;
    }

    public void report(Map<String, Reading> readings) {
        if (online) {
            reporter.read(readings);
        } else if (!closed) {
            held.putAll(readings);
        }
    }

    public void remark(String topic, Optional<String> warning) {
        String before = warning.isPresent() ? remarks.put(topic, warning.get()) : remarks.remove(topic);
        if (online && !warning.equals(Optional.ofNullable(before))) {
            sayOnline();
        }
    }

    public void trouble(String what, long now) {
        troubleEndsAt = now + TROUBLE_NANOS;
        if (!remarks.containsKey(WIRE)) {
            remark(WIRE, Optional.of(what));
        }
    }

    public void tick(long now) {
        if (now >= troubleEndsAt) {
            remark(WIRE, Optional.empty());
        }
    }

    public void goOnline() {
        if (!online && !closed) {
            online = true;
            reporter.read(held);
            held.clear();
            sayOnline();
        }
    }

    public void close() {
        online = false;
        closed = true;
    }

    private void sayOnline() {
        reporter.online(remarks.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", remarks.values())));
    }
}
