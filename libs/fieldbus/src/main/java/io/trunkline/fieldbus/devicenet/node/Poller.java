package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.LineProtocol;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Runs a master's I/O. Several polls are under way at once, so that the link's delay costs no time on the wire. */
final class Poller {
    /** Few enough for the queue of a small USB adapter. */
    private static final int FRAMES_UNDER_WAY = 16;

    private final Node.Settings settings;
    private final BusHealth health;
    private final NavigableMap<Integer, IoConnection> connections = new TreeMap<>();
    private final Deque<IoConnection> due = new ArrayDeque<>();
    private final long slot;
    private long nextScanAt;

    Poller(Node.Settings settings, BusHealth health) {
        this.settings = settings;
        this.health = health;
        // After this long, a silent slave no longer holds up the others.
        slot = Duration.ofMillis(5).toNanos() + 2 * FRAMES_UNDER_WAY * settings.longestFrameNanos();
    }

    Duration scan() {
        return settings.scan();
    }

    Duration watchdog() {
        return settings.watchdog();
    }

    IoConnection add(int mac, IoKind kind, IoSizes sizes, IoConnection.Image image, Peer peer) {
        IoConnection connection = new IoConnection(mac, kind, sizes, image, peer, health);
        Optional.ofNullable(connections.put(mac, connection)).ifPresent(IoConnection::end);
        return connection;
    }

    boolean isScanning() {
        return !due.isEmpty();
    }

    void onFrame(int mac, CanFrame frame, long now) {
        IoConnection connection = connections.get(mac);
        if (connection != null && !connection.isOver()) {
            connection.onFrame(frame, now);
        }
    }

    /** Ends the waits and the connections whose time is over. */
    void expire(long now) {
        for (Map.Entry<Integer, IoConnection> entry : List.copyOf(connections.entrySet())) {
            int mac = entry.getKey();
            IoConnection connection = entry.getValue();
            if (!connection.isOver()) {
                deadlineOf(connection, now);
            }
            if (connection.isOver()) {
                connections.remove(mac, connection);
                connection.end();
            }
        }
    }

    long poll(long now, Consumer<CanFrame> bus) {
        if (connections.isEmpty()) {
            due.clear();
            return LineProtocol.NEVER;
        }
        if (due.isEmpty() && now >= nextScanAt) {
            startScan(now, bus);
        }
        int underWay = 0;
        for (Map.Entry<Integer, IoConnection> entry : connections.entrySet()) {
            IoConnection connection = entry.getValue();
            if (connection.takeAckOwed()) {
                bus.accept(new CanFrame(Identifier.group2(Identifier.CHANGE_ACK, entry.getKey()), Bytes.EMPTY));
            }
            if (connection.isWanted() && !connection.isOver()) {
                connection.send(now, bus);
            }
            underWay += holdsASlot(connection, now) ? connection.framesOut() : 0;
        }
        while (!due.isEmpty() && (underWay == 0 || underWay + due.element().framesOut() <= FRAMES_UNDER_WAY)) {
            IoConnection connection = due.remove();
            if (!connection.isOver() && !connection.isAwaiting()) {
                connection.onTurn(now);
                connection.send(now, bus);
                underWay += connection.framesOut();
            }
        }
        long next = due.isEmpty() ? nextScanAt : LineProtocol.NEVER;
        for (IoConnection connection : connections.values()) {
            next = Math.min(next, connection.isOver() ? now : deadlineOf(connection, now));
            next = !due.isEmpty() && holdsASlot(connection, now) ? Math.min(next, connection.askedAt() + slot) : next;
        }
        return next;
    }

    private void startScan(long now, Consumer<CanFrame> bus) {
        long scan = settings.scan().toNanos();
        nextScanAt = now - nextScanAt < scan ? nextScanAt + scan : now + scan;
        boolean strobe = false;
        for (IoConnection connection : connections.values()) {
            if (connection.isPolled()) {
                due.add(connection);
            } else if (connection.kind() == IoKind.STROBE && !connection.isAwaiting()) {
                connection.onTurn(now);
                connection.asked(now);
                strobe = true;
            }
        }
        if (strobe) {
            bus.accept(new CanFrame(
                    Identifier.group2(Identifier.STROBE, settings.mac()), Bytes.zeros(CanFrame.MOST_BYTES)));
        }
    }

    private boolean holdsASlot(IoConnection connection, long now) {
        return connection.isPolled() && connection.isAwaiting() && now < connection.askedAt() + slot;
    }

    private long deadlineOf(IoConnection connection, long now) {
        long watchdog = settings.watchdog().toNanos();
        return connection.watch(now, Math.min(watchdog / 4, settings.timeout().toNanos()), watchdog);
    }
}
