package io.trunkline.fieldbus.link;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a CAN bus is reached. */
public sealed interface CanAddress extends Endpoint {
    /**
     * Opens the link. A failure's message names it and the likely cure.
     *
     * @param listenOnly asks the adapter not even to acknowledge frames; such a link refuses every write
     */
    CanLink open(int bitRate, boolean listenOnly) throws IOException;

    /** An adapter that speaks the slcan protocol on a serial port. */
    record Slcan(String path) implements CanAddress {
        @Override
        public CanLink open(int bitRate, boolean listenOnly) throws IOException {
            return SlcanLink.open(SerialLink.open(path, SlcanLink.LINE), toString(), bitRate, listenOnly);
        }

        @Override
        public String toString() {
            return "slcan:" + path;
        }
    }

    /** A CAN interface of the Linux kernel. */
    record SocketCan(String name) implements CanAddress {
        @Override
        public CanLink open(int bitRate, boolean listenOnly) throws IOException {
            return SocketCanLink.open(name, listenOnly);
        }

        @Override
        public String toString() {
            return "socketcan:" + name;
        }
    }

    /** A CAN interface behind a socketcand server. */
    record Socketcand(String host, int port, String name) implements CanAddress {
        @Override
        public CanLink open(int bitRate, boolean listenOnly) throws IOException {
            return SocketcandLink.open(TcpLink.connect(host, port), toString(), name, listenOnly);
        }

        @Override
        public String toString() {
            return "socketcand:" + host + ":" + port + "/" + name;
        }
    }

    /** A candump log, played at the pace at which it was recorded. */
    record Replay(Path file) implements CanAddress {
        @Override
        public CanLink open(int bitRate, boolean listenOnly) throws IOException {
            return ReplayLink.open(file, NanoClock.startingNow());
        }

        @Override
        public String toString() {
            return "replay:" + file;
        }
    }

    /**
     * Reads {@code slcan:PATH}, {@code socketcan:IFACE}, {@code socketcand:HOST:PORT/IFACE} or {@code replay:FILE}.
     *
     * @throws IllegalArgumentException saying what would be right
     */
    static CanAddress parse(String text) {
        Matcher simple =
                Pattern.compile("(?i)(slcan|socketcan|replay): *(\\P{Cntrl}+)").matcher(text);
        if (simple.matches()) {
            return switch (simple.group(1).toLowerCase(Locale.ROOT)) {
                case "slcan" -> new Slcan(simple.group(2));
                case "socketcan" -> new SocketCan(simple.group(2));
                default -> new Replay(Path.of(simple.group(2)));
            };
        }
        Matcher server =
                Pattern.compile("(?i)socketcand: *([^/]+:\\d+)/([\\w.-]{1,16})").matcher(text);
        if (!server.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a CAN link; use slcan:PATH, socketcan:IFACE,"
                    + " socketcand:HOST:PORT/IFACE or replay:FILE");
        }
        LinkAddress.Tcp tcp = (LinkAddress.Tcp) LinkAddress.parse("tcp:" + server.group(1));
        return new Socketcand(tcp.host(), tcp.port(), server.group(2));
    }
}
