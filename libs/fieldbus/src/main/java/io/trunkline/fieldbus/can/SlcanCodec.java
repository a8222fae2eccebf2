package io.trunkline.fieldbus.can;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.trunkline.fieldbus.link.CanFrame;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The slcan protocol, as the computer speaks it: lines that end in CR, and BEL for a refusal. */
public final class SlcanCodec implements CanCodec {
    private static final List<Integer> BIT_RATES =
            List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 800_000, 1_000_000);
    private static final int BEL = 7;
    private static final int LONGEST_LINE = 160;
    private static final int TIMESTAMP_DIGITS = 4;

    /** The one status flag that is part of a healthy bus. */
    private static final int ARBITRATION_LOST = 0x40;

    /** Echoed commands, versions and serial numbers, and the state "error active". */
    private static final Pattern HARMLESS = Pattern.compile("[COLF]|[SM]\\d|[VvN]\\w{4}|sa\\d{6}");

    /** The states "warning" and "passive", and lists of errors, as Linux's slcan driver reads them. */
    private static final Pattern TROUBLE = Pattern.compile("s[wp]\\d{6}|e\\d[a-zA-Z]+");

    private static final Pattern BUS_OFF = Pattern.compile("sb\\d{6}");
    private static final Pattern STATUS = Pattern.compile("F\\p{XDigit}{2}");

    private final StringBuilder line = new StringBuilder();

    /** The command that sets a bit rate, if there is one. */
    public static Optional<String> rateCommand(int bitRate) {
        return BIT_RATES.contains(bitRate) ? Optional.of("S" + BIT_RATES.indexOf(bitRate)) : Optional.empty();
    }

    @Override
    public void feed(byte[] bytes, int count, Consumer<CanMessage> messages) {
        for (int i = 0; i < count; i++) {
            int character = bytes[i] & 0xFF;
            if (character == BEL) {
                messages.accept(new CanMessage.Refused("BEL"));
            } else if (character == '\r' || (character == '\n' && !line.isEmpty())) {
                read(line.toString()).ifPresent(messages);
                line.setLength(0);
            } else if (character != '\n' && line.length() < LONGEST_LINE) {
                line.append((char) character);
            }
        }
    }

    private static Optional<CanMessage> read(String line) {
        if (line.isEmpty() || line.equals("z") || line.equals("Z")) {
            return Optional.of(new CanMessage.Accepted());
        }
        return switch (line.charAt(0)) {
            case 't' -> Optional.of(frame(line, 3));
            case 'T' -> Optional.of(frame(line, 8));
            case 'r', 'R', 'd', 'D', 'b', 'B' ->
                Optional.of(
                        line.length() > 4 && Hex.isDigits(line.substring(1))
                                ? new CanMessage.Foreign("a remote or CAN FD frame")
                                : new CanMessage.Unreadable("not an slcan line"));
            default -> HARMLESS.matcher(line).matches() ? Optional.empty() : Optional.of(report(line));
        };
    }

    private static CanMessage report(String line) {
        if (STATUS.matcher(line).matches()) {
            return new CanMessage.Status((Hex.number(line.substring(1)) & ~ARBITRATION_LOST) != 0);
        }
        if (BUS_OFF.matcher(line).matches()) {
            return new CanMessage.BusOff();
        }
        return TROUBLE.matcher(line).matches()
                ? new CanMessage.ErrorFrame()
                : new CanMessage.Unreadable("not an slcan line");
    }

    private static CanMessage frame(String line, int idDigits) {
        int start = idDigits + 2;
        int size = line.length() < start ? -1 : line.charAt(start - 1) - '0';
        int end = start + 2 * size;
        boolean fits = line.length() == end || line.length() == end + TIMESTAMP_DIGITS;
        if (size < 0 || !fits || !Hex.isDigits(line.substring(end))) {
            return new CanMessage.Unreadable("the frame is not as long as it says");
        }
        return Hex.frame(line.substring(1, 1 + idDigits), line.substring(start, end));
    }

    @Override
    public byte[] encode(List<CanFrame> frames) {
        StringBuilder text = new StringBuilder();
        for (CanFrame frame : frames) {
            Hex.appendId(text.append('t'), frame.id()).append(frame.data().size());
            text.append(frame.data()).append('\r');
        }
        return text.toString().getBytes(UTF_8);
    }
}
