package io.trunkline.fieldbus.can;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The raw mode of the socketcand protocol, as a client speaks it: words between angle brackets. */
public final class SocketcandCodec implements CanCodec {
    private static final int LONGEST_MESSAGE = 200;
    private static final Pattern TIME = Pattern.compile("\\d+\\.\\d+");

    private final StringBuilder message = new StringBuilder();
    private boolean inside;

    @Override
    public void feed(byte[] bytes, int count, Consumer<CanMessage> messages) {
        for (int i = 0; i < count; i++) {
            char character = (char) (bytes[i] & 0xFF);
            if (character == '<') {
                if (inside || !message.isEmpty()) {
                    messages.accept(new CanMessage.Unreadable("a message was cut short"));
                }
                message.setLength(0);
                inside = true;
            } else if (character == '>' && inside) {
                read(words()).ifPresent(messages);
                message.setLength(0);
                inside = false;
            } else if (message.length() == LONGEST_MESSAGE) {
                // It is counted when the next one starts.
                inside = false;
            } else if (inside || character > ' ') {
                message.append(character < ' ' ? ' ' : character);
            }
        }
    }

    private List<String> words() {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= message.length(); i++) {
            if (i == message.length() || message.charAt(i) == ' ') {
                if (i > start) {
                    words.add(message.substring(start, i));
                }
                start = i + 1;
            }
        }
        return words;
    }

    private static Optional<CanMessage> read(List<String> words) {
        return switch (words.isEmpty() ? "" : words.get(0)) {
            case "frame" -> Optional.of(frame(words));
            case "hi" -> Optional.of(new CanMessage.Greeting());
            case "ok" -> Optional.of(new CanMessage.Accepted());
            case "error" -> Optional.of(error(words));
            case "echo" -> Optional.empty();
            default -> Optional.of(new CanMessage.Unreadable("not a socketcand message"));
        };
    }

    private static CanMessage frame(List<String> words) {
        if (!isTimed(words)) {
            return new CanMessage.Unreadable("the frame has no time");
        }
        return Hex.frame(words.get(1), String.join("", words.subList(3, words.size())));
    }

    private static CanMessage error(List<String> words) {
        return isTimed(words) && Hex.number(words.get(1)) >= 0
                ? CanMessage.ofErrorClass(Hex.number(words.get(1)))
                : new CanMessage.Refused(String.join(" ", words.subList(1, words.size())));
    }

    private static boolean isTimed(List<String> words) {
        return words.size() >= 3 && TIME.matcher(words.get(2)).matches();
    }

    @Override
    public byte[] encode(List<CanFrame> frames) {
        StringBuilder text = new StringBuilder();
        for (CanFrame frame : frames) {
            Bytes data = frame.data();
            Hex.appendId(text.append("< send "), frame.id()).append(' ').append(data.size());
            for (int i = 0; i < data.size(); i++) {
                Hex.appendByte(text.append(' '), data.get(i));
            }
            text.append(" >");
        }
        return text.toString().getBytes(UTF_8);
    }
}
