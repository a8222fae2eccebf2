package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.simulator.devicenet.SimulatedDevice.Channel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The predefined master/slave connection set: who owns it, and what is allocated. */
final class ConnectionSet {
    static final int NOBODY = 0xFF;
    static final int EXPLICIT = 0x01;

    private static final int POLL = 0x02;
    private static final int STROBE = 0x04;
    private static final int COS = 0x10;
    private static final int CYCLIC = 0x20;
    private static final int NO_ACKS = 0x40;
    private static final int RESERVED = 0x80;
    private static final int UNASKED = COS | CYCLIC;

    private final Transceiver wire;
    private final SimulatedDevice device;
    private final int mac;
    private final List<IoConnection> io = new CopyOnWriteArrayList<>();
    private @Nullable ExplicitConnection explicit;
    private int owner = NOBODY;
    private int choice;

    ConnectionSet(Transceiver wire, SimulatedDevice device, int mac) {
        this.wire = wire;
        this.device = device;
        this.mac = mac;
    }

    int owner() {
        return owner;
    }

    int choice() {
        return choice;
    }

    boolean busy() {
        return explicit != null && explicit.busy();
    }

    Optional<Connection> instance(int number) {
        return number == 1 ? Optional.ofNullable(explicit) : io(number).map(Connection.class::cast);
    }

    Optional<IoConnection> io(int number) {
        return io.stream().filter(connection -> connection.instance == number).findFirst();
    }

    /** Gives the body of the reply. */
    Bytes allocate(int wanted, int master) {
        if (master > Ids.LAST_MAC) {
            wire.violation("an Allocate for MAC ID " + master);
            return Codes.error(Codes.INVALID_PARAMETER);
        }
        if (owner != NOBODY && owner != master) {
            return Codes.error(Codes.STATE_CONFLICT, 1);
        }
        if (wanted == 0
                || (wanted & RESERVED) != 0
                || (wanted & UNASKED) == UNASKED
                || ((wanted & NO_ACKS) != 0 && (wanted & UNASKED) == 0)) {
            wire.violation("an Allocate with the choice %02X".formatted(wanted));
            return Codes.error(Codes.INVALID_VALUE, 2);
        }
        if ((wanted & ~supported()) != 0) {
            return Codes.error(Codes.UNAVAILABLE, 2);
        }
        if ((wanted & choice) != 0) {
            return Codes.error(Codes.ALREADY_SO, 2);
        }
        if (((wanted | choice) & EXPLICIT) == 0 || ((wanted | choice) & UNASKED) == UNASKED) {
            return Codes.error(Codes.INVALID_VALUE, 2);
        }
        owner = master;
        choice |= wanted;
        create(wanted);
        return Bytes.of(Codes.ALLOCATE | Codes.REPLY, device.bodyFormat());
    }

    private int supported() {
        int bits = EXPLICIT;
        for (Channel channel : device.channels()) {
            bits |= bitOf(channel);
        }
        return (bits & UNASKED) == 0 ? bits : bits | NO_ACKS;
    }

    static int bitOf(Channel channel) {
        return switch (channel) {
            case POLL -> POLL;
            case STROBE -> STROBE;
            case COS -> COS;
            case CYCLIC -> CYCLIC;
        };
    }

    private void create(int wanted) {
        if ((wanted & EXPLICIT) != 0) {
            explicit = new ExplicitConnection(wire, 1, owner, Ids.explicitReply(mac), Ids.explicitRequest(mac));
        }
        if ((wanted & (POLL | UNASKED)) != 0 && io(IoConnection.POLL).isEmpty()) {
            add(Channel.POLL, IoConnection.POLL, Ids.pollReply(mac), Ids.poll(mac));
        }
        if ((wanted & STROBE) != 0) {
            add(Channel.STROBE, IoConnection.STROBE, Ids.strobeReply(mac), Ids.strobe(owner));
        }
        if ((wanted & UNASKED) != 0) {
            Channel channel = (wanted & COS) != 0 ? Channel.COS : Channel.CYCLIC;
            add(channel, IoConnection.CHANGE, Ids.change(mac), Ids.changeAck(mac));
        }
        followChoice();
    }

    private void add(Channel channel, int instance, int producedId, int consumedId) {
        io.add(new IoConnection(wire, device, channel, instance, producedId, consumedId));
    }

    /** Gives the body of the reply. Like a slave seen in the field, it does not ask who wants this. */
    Bytes release(int unwanted) {
        int bits = unwanted & ~NO_ACKS;
        if (bits == 0 || (bits & RESERVED) != 0) {
            wire.violation("a Release with the choice %02X".formatted(unwanted));
            return Codes.error(Codes.INVALID_VALUE, 2);
        }
        if ((bits & ~supported()) != 0) {
            return Codes.error(Codes.UNAVAILABLE, 2);
        }
        if ((bits & ~choice) != 0) {
            return Codes.error(Codes.ALREADY_SO, 2);
        }
        drop(bits);
        return Bytes.of(Codes.RELEASE | Codes.REPLY);
    }

    private void drop(int bits) {
        choice &= ~bits;
        if ((choice & UNASKED) == 0) {
            choice &= ~NO_ACKS;
        }
        if ((choice & EXPLICIT) == 0) {
            explicit = null;
        }
        long before = established();
        io.removeIf(connection -> (choice & bitsOf(connection)) == 0);
        followChoice();
        if (established() < before) {
            device.onIoLost(false);
        }
        forgetIdleOwner();
    }

    private static int bitsOf(IoConnection connection) {
        return switch (connection.instance) {
            case IoConnection.POLL -> POLL | UNASKED;
            case IoConnection.STROBE -> STROBE;
            default -> UNASKED;
        };
    }

    private void followChoice() {
        for (IoConnection connection : io) {
            connection.carriesInputs = connection.instance != IoConnection.POLL || (choice & POLL) != 0;
            connection.acknowledged = (choice & NO_ACKS) == 0;
        }
    }

    private long established() {
        return io.stream()
                .filter(connection -> connection.state == Connection.ESTABLISHED)
                .count();
    }

    private void forgetIdleOwner() {
        if ((explicit == null || explicit.state != Connection.ESTABLISHED) && established() == 0) {
            explicit = null;
            io.clear();
            choice = 0;
            owner = NOBODY;
        }
    }

    void onFrame(CanFrame frame, ExplicitConnection.Server server) {
        if (explicit != null && frame.id() == explicit.consumedId) {
            int sender = frame.data().size() == 0 ? owner : frame.data().get(0) & ExplicitChannel.MAC;
            if (sender == owner) {
                explicit.onFrame(frame.data(), server);
            } else {
                wire.violation("node " + sender + " used the explicit connection of node " + owner);
            }
        }
        for (IoConnection connection : io) {
            if (frame.id() == connection.consumedId) {
                connection.onFrame(frame.data());
            }
        }
    }

    void runWatchdogs() {
        for (IoConnection connection : io) {
            if (connection.expired()) {
                timeOut(connection);
            }
        }
        if (explicit != null && explicit.expired()) {
            if (explicit.onTimeout == Connection.THEN_DEFER) {
                explicit.state = Connection.DEFERRED_DELETE;
                forgetIdleOwner();
            } else {
                drop(EXPLICIT);
            }
        }
    }

    private void timeOut(IoConnection connection) {
        if (connection.onTimeout == Connection.THEN_RESET) {
            connection.feed();
            return;
        }
        connection.state = Connection.TIMED_OUT;
        device.onIoLost(true);
        if (connection.onTimeout == Connection.THEN_DELETE) {
            drop(bitsOf(connection));
        }
        forgetIdleOwner();
    }

    long poll() {
        long next = explicit == null ? Transceiver.NEVER : explicit.poll();
        for (IoConnection connection : io) {
            next = Math.min(next, connection.poll());
        }
        return next;
    }
}
