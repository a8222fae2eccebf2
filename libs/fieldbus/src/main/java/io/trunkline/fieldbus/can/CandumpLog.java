package io.trunkline.fieldbus.can;

import static java.util.Objects.requireNonNullElse;

import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what candump writes: its log, {@code (1700000000.123456) can0 42D#00}, or its screen, {@code can0 42D [1] 00}.
 * All that matters in these is ASCII, so leaving out zero bytes and byte-order marks reads UTF-8, UTF-16, UTF-32 and
 * the code pages alike, in a stream of any length.
 */
public final class CandumpLog {
    private static final int LONGEST_LINE = 400;
    private static final int CTRL_Z = 0x1A;
    private static final Set<Integer> BYTE_ORDER_MARKS = Set.of(0xEF, 0xBB, 0xBF, 0xFE, 0xFF);
    private static final String HEAD =
            "(?:\\((?<seconds>\\d{1,12})(?:[.,](?<fraction>\\d{1,9}))?\\) *)?" + "(?:(?<bus>[\\w.:/-]+) +)?(?<id>\\w+)";
    private static final Pattern LOG = Pattern.compile(HEAD + "#(?<data>\\S*)(?: +[RTrt])?");
    private static final Pattern SCREEN =
            Pattern.compile(HEAD + " +\\[(?<size>\\d\\d?)](?<data>[^']*?)(?:'.*'|ERRORFRAME)?");

    /** A line that is neither blank nor a comment. Its number counts from 1, and its time is in microseconds. */
    public record Line(int number, OptionalLong micros, CanMessage message) {}

    private final StringBuilder text = new StringBuilder();
    private int number = 1;
    private int returns;
    private @Nullable String bus;

    public void feed(byte[] bytes, int count, Consumer<Line> lines) {
        for (int i = 0; i < count; i++) {
            int character = bytes[i] & 0xFF;
            if (character == '\r') {
                end(lines);
                returns++;
            } else if (character == '\n') {
                end(lines);
                returns = 0;
                number++;
            } else if (character != 0 && character != CTRL_Z) {
                // A run of CRs with no LF after it is that many line ends.
                number += returns;
                returns = 0;
                append(character);
            }
        }
    }

    private void append(int character) {
        if (text.length() <= LONGEST_LINE && !(text.isEmpty() && BYTE_ORDER_MARKS.contains(character))) {
            // The last two make up a no-break space.
            text.append(character == '\t' || character == 0xC2 || character == 0xA0 ? ' ' : (char) character);
        }
    }

    /** Gives the last line, if no line break came after it. */
    public void end(Consumer<Line> lines) {
        String line = text.toString().strip();
        boolean tooLong = text.length() > LONGEST_LINE;
        text.setLength(0);
        if (!line.isEmpty() && !line.startsWith("#")) {
            lines.accept(tooLong ? notCandump() : read(line));
        }
    }

    private Line read(String line) {
        Matcher log = LOG.matcher(line);
        if (log.matches()) {
            return lineOf(log, logged(log.group("id"), log.group("data")));
        }
        Matcher screen = SCREEN.matcher(line);
        return screen.matches() ? lineOf(screen, shown(screen)) : notCandump();
    }

    private Line notCandump() {
        String cause = "this is not a candump line; one looks like (1700000000.123456) can0 42D#00";
        return new Line(number, OptionalLong.empty(), new CanMessage.Unreadable(cause));
    }

    private Line lineOf(Matcher match, CanMessage message) {
        OptionalLong micros = OptionalLong.empty();
        if (match.group("seconds") != null) {
            String fraction = requireNonNullElse(match.group("fraction"), "") + "000000";
            micros = OptionalLong.of(Long.parseLong(match.group("seconds") + fraction.substring(0, 6)));
        }
        String name = match.group("bus");
        if (name != null && message instanceof CanMessage.Frame) {
            bus = requireNonNullElse(bus, name);
            if (!bus.equals(name)) {
                // Two networks share their addresses, so mixing them would put one's values in the other's twins.
                String cause = "this frame is from " + name + ", and the first from " + bus
                        + "; give each interface a file of its own";
                return new Line(number, micros, new CanMessage.Unreadable(cause));
            }
        }
        return new Line(number, micros, message);
    }

    private static CanMessage shown(Matcher screen) {
        String data = screen.group("data").replace(" ", "");
        if (data.equals("remoterequest")) {
            return logged(screen.group("id"), "R");
        }
        if (screen.group("size").length() > 1) {
            return logged(screen.group("id"), "#");
        }
        return data.length() == 2 * Integer.parseInt(screen.group("size"))
                ? logged(screen.group("id"), data)
                : new CanMessage.Unreadable("the frame is not as long as it says");
    }

    private static CanMessage logged(String identifier, String data) {
        long id = Hex.number(identifier);
        if (id < 0) {
            return Hex.frame(identifier, data);
        }
        if ((id & KernelFrame.ERROR_FLAG) != 0) {
            return CanMessage.ofErrorClass(id);
        }
        if (data.startsWith("#")) {
            return new CanMessage.Foreign("a CAN FD frame");
        }
        if (data.startsWith("R") || data.startsWith("r")) {
            return new CanMessage.Foreign("a remote frame");
        }
        return Hex.frame(identifier, data.replace(".", ""));
    }
}
