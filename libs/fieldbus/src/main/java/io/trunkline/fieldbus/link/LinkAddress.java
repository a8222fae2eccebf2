package io.trunkline.fieldbus.link;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a bus is reached, as a plant file writes it. */
public sealed interface LinkAddress extends Endpoint {
    /** Opens the link. A failure's message names it and the likely cure. */
    ByteLink open(LineSettings line) throws IOException;

    /** A serial port. */
    record Serial(String path) implements LinkAddress {
        @Override
        public ByteLink open(LineSettings line) throws IOException {
            return SerialLink.open(path, line);
        }

        @Override
        public String toString() {
            return "serial:" + path;
        }
    }

    /** A Modbus TCP device, or the raw bytes of a serial device server. */
    record Tcp(String host, int port) implements LinkAddress {
        @Override
        public ByteLink open(LineSettings line) throws IOException {
            return TcpLink.connect(host, port);
        }

        @Override
        public String toString() {
            return "tcp:" + host + ":" + port;
        }
    }

    /** A capture, played at the pace at which it was recorded. */
    record Replay(Path file) implements LinkAddress {
        @Override
        public ByteLink open(LineSettings line) throws IOException {
            try {
                return new ByteReplayLink(toString(), CaptureFile.read(file), line, NanoClock.startingNow());
            } catch (IOException e) {
                throw new IOException("capture " + file + " " + e.getMessage(), e);
            }
        }

        @Override
        public String toString() {
            return "replay:" + file;
        }
    }

    /** As {@link #parse}, for one who only listens, and so may be given {@code replay:FILE}. */
    static LinkAddress parseOrReplay(String text) {
        Matcher replay = Pattern.compile("(?i)replay: *(\\P{Cntrl}+)").matcher(text);
        return replay.matches() ? new Replay(Path.of(replay.group(1))) : parse(text);
    }

    /**
     * Reads {@code serial:PATH} or {@code tcp:HOST:PORT}.
     *
     * @throws IllegalArgumentException saying what would be right
     */
    static LinkAddress parse(String text) {
        Matcher serial = Pattern.compile("(?i)serial: *(\\P{Cntrl}+)").matcher(text);
        if (serial.matches()) {
            return new Serial(serial.group(1));
        }
        Matcher tcp = Pattern.compile("(?i)tcp: *([\\w.-]+|\\[[0-9a-f:.]+]):(\\d{1,9})")
                .matcher(text);
        if (!tcp.matches()) {
            String example = text.startsWith("/") ? "serial:" + text : "serial:/dev/ttyUSB0 or tcp:gateway:502";
            throw new IllegalArgumentException(
                    "'" + text + "' is not a link; use serial:PATH or tcp:HOST:PORT, such as " + example);
        }
        int port = Integer.parseInt(tcp.group(2));
        if (port < 1 || port > 0xFFFF) {
            throw new IllegalArgumentException(port + " is not a TCP port; use 1 to 65535");
        }
        return new Tcp(tcp.group(1).toLowerCase(Locale.ROOT), port);
    }
}
