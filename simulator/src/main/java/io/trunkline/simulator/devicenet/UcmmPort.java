package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.simulator.Fault;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;

/** Opens and closes explicit connections to one MAC ID, in message group 1 or 3. */
final class UcmmPort {
    /** Group 3 has no more message IDs than this. */
    private static final int MOST_CONNECTIONS = 5;

    private static final int FIRST_INSTANCE = 10;
    private static final int GROUP_1 = 0;
    private static final int GROUP_3 = 3;

    private final Transceiver wire;
    private final int mac;
    private final IntSupplier format;
    private final List<ExplicitConnection> open = new CopyOnWriteArrayList<>();

    UcmmPort(Transceiver wire, int mac, IntSupplier format) {
        this.wire = wire;
        this.mac = mac;
        this.format = format;
    }

    Optional<Connection> instance(int number) {
        return open.stream()
                .filter(connection -> connection.instance == number)
                .map(Connection.class::cast)
                .findFirst();
    }

    boolean busy() {
        return open.stream().anyMatch(ExplicitConnection::busy);
    }

    void onFrame(CanFrame frame, ExplicitConnection.Server server) {
        Bytes data = frame.data();
        if (data.size() == 0 || (data.get(0) & ExplicitChannel.MAC) != mac) {
            return;
        }
        if (Ids.isUcmmRequest(frame.id())) {
            onUnconnected(frame.id() & ExplicitChannel.MAC, data);
        }
        for (ExplicitConnection connection : open) {
            if (connection.consumedId == frame.id()) {
                connection.onFrame(data, server);
            }
        }
    }

    private void onUnconnected(int client, Bytes data) {
        if (data.size() < 2 || (data.get(0) & ExplicitChannel.FRAGMENTED) != 0) {
            wire.violation("the UCMM request " + data + " is cut short or fragmented");
            return;
        }
        Bytes body;
        if (data.get(1) != Codes.OPEN && data.get(1) != Codes.CLOSE) {
            body = Codes.error(Codes.NO_SUCH_SERVICE);
        } else if (data.size() != 4) {
            wire.violation("the UCMM request " + data + " does not have 4 bytes");
            body = Codes.error(Codes.wrongSize(data, 4));
        } else if (data.get(1) == Codes.OPEN) {
            body = open(client, data.get(3) >> 4, data.get(3) & 0x0F);
        } else {
            boolean closed = open.removeIf(connection -> connection.instance == data.number(2, 2));
            body = closed ? Bytes.of(Codes.CLOSE | Codes.REPLY) : Codes.error(Codes.NO_SUCH_OBJECT);
        }
        wire.send(
                Ids.ucmmReply(mac),
                Bytes.of((data.get(0) & ~ExplicitChannel.MAC) | client).plus(body));
    }

    private Bytes open(int client, int group, int message) {
        if (wire.fault() == Fault.REFUSING || (group != GROUP_1 && group != GROUP_3)) {
            return Codes.error(Codes.UNAVAILABLE);
        }
        if (group == GROUP_3 && message >= MOST_CONNECTIONS) {
            wire.violation("an Open for message ID " + message + " of group 3");
            return Codes.error(Codes.INVALID_PARAMETER);
        }
        int consumedId = id(group, message, client);
        // A client that asks for the same identifier again has restarted.
        open.removeIf(connection -> connection.consumedId == consumedId);
        for (int own = 0; own < MOST_CONNECTIONS; own++) {
            int instance = FIRST_INSTANCE + own;
            if (instance(instance).isEmpty()) {
                open.add(new ExplicitConnection(wire, instance, client, id(group, own, mac), consumedId));
                return Bytes.of(Codes.OPEN | Codes.REPLY, format.getAsInt(), own, instance, 0);
            }
        }
        return Codes.error(Codes.UNAVAILABLE);
    }

    private static int id(int group, int message, int source) {
        return group == GROUP_1 ? Ids.group1(message, source) : Ids.group3(message, source);
    }

    long poll() {
        long next = Transceiver.NEVER;
        open.removeIf(Connection::expired);
        for (ExplicitConnection connection : open) {
            next = Math.min(next, connection.poll());
        }
        return next;
    }
}
