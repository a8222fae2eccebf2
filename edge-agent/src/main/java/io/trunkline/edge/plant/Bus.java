package io.trunkline.edge.plant;

import io.trunkline.fieldbus.link.CanAddress;
import io.trunkline.fieldbus.link.Endpoint;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.modbus.rtu.RtuTransport;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One line, and the devices on it.
 *
 * @param timeout if empty, each device's own holds
 * @param platformLoss how long Kafka may be lost before the outputs go safe; if empty, they hold
 * @param listenFirst how long a master must hear nothing before it speaks
 */
public record Bus(
        String id,
        Protocol protocol,
        Role role,
        Endpoint link,
        LineSettings line,
        Duration scan,
        Optional<Duration> timeout,
        int retries,
        Duration listenFirst,
        Writes writes,
        int ownAddress,
        Duration watchdog,
        Optional<Duration> platformLoss,
        List<Device> devices) {

    /** Long enough to hear a master that polls once a second. */
    public static final Duration USUAL_LISTEN_FIRST = RtuTransport.LISTEN_FIRST;

    /** 0 is usually the PLC's, and 63 that of a device from the factory. */
    public static final int USUAL_OWN_MAC = 62;

    /** On PROFIBUS, 0 and 1 are usually a programming device and a PLC. */
    public static final int USUAL_OWN_STATION = 2;

    /** The part that the agent plays on a bus. */
    public enum Role {
        /** For a bus that has no PLC. */
        MASTER,
        /** On DeviceNet, beside a PLC: follows its I/O, and asks for the rest. */
        CLIENT,
        /** Never transmits. */
        LISTEN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What the agent may write on a bus. No request can raise it. */
    public enum Writes {
        NONE,
        PARAMETERS,
        ALL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Why what needs this setting of {@code writes} may not be written here, if it may not. */
    public Optional<String> forbids(Writes needed) {
        if (role == Role.LISTEN) {
            return Optional.of("bus " + id + " only listens");
        }
        return writes.compareTo(needed) < 0
                ? Optional.of("bus " + id + " has 'writes: " + writes + "', and this needs 'writes: " + needed + "'")
                : Optional.empty();
    }

    /** The link of a bus that carries bytes. */
    public LinkAddress byteLink() {
        return (LinkAddress) link;
    }

    /** The link of a DeviceNet bus, whose bit rate is the line's baud. */
    public CanAddress canLink() {
        return (CanAddress) link;
    }

    /** How long to wait for a device that takes {@code replyTime} itself: an adapter or a network adds its own. */
    public Duration timeoutFor(Duration replyTime) {
        return timeout.orElse(replyTime.plusMillis(link instanceof LinkAddress.Serial ? 100 : 200));
    }
}
