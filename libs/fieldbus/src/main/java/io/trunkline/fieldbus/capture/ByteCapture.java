package io.trunkline.fieldbus.capture;

import io.trunkline.fieldbus.link.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recording of a serial line: hex text, whose comments may give times, or the raw bytes. */
public final class ByteCapture {
    /** The largest file, since a capture is held in memory. */
    public static final int MOST_BYTES = 64 << 20;

    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
    private static final List<Charset> CHARSETS = Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
            .map(Charset::forName)
            .toList();
    private static final int SAMPLE_BYTES = 8192;
    private static final int LONGEST_QUOTE = 20;
    private static final long MICROS = 1_000_000;
    private static final Pattern WORD = Pattern.compile("[^\\s\\h,;:\\x00\\x1A\\uFEFF]+");
    private static final Pattern TIME = Pattern.compile("#\\s*t=(\\d{1,12})(?:\\.(\\d{1,6}))?");
    private static final Pattern LINE_END = Pattern.compile("\r{0,2}\n|\r");

    /** One line of text, or all of a raw file. {@code flaw} says what of it could not be read. */
    public record Piece(int line, OptionalLong micros, Bytes bytes, Optional<String> flaw) {}

    private final Optional<String> text;
    private final Bytes raw;

    public ByteCapture(byte[] file) {
        text = CHARSETS.stream()
                .filter(charset -> isText(new String(file, 0, Math.min(file.length, SAMPLE_BYTES), charset)))
                .findFirst()
                .map(charset -> new String(file, charset));
        raw = text.isPresent() ? Bytes.EMPTY : Bytes.copyOf(file);
    }

    /** The line of text for bytes that came so long after the start. */
    public static String lineOf(byte[] bytes, int count, long micros) {
        return String.format(
                Locale.ROOT, "%s  # t=%d.%06d\n", HEX.formatHex(bytes, 0, count), micros / MICROS, micros % MICROS);
    }

    /** Frames are full of control characters, and in a wrong encoding little is ASCII. Comments may be in any script. */
    private static boolean isText(String sample) {
        long controls = sample.chars()
                .filter(character -> character < ' ' && "\t\n\r\f\u001A".indexOf(character) < 0)
                .count();
        String outsideComments = sample.replaceAll("#[^\r\n]*|[\\uFEFF\\h]", "");
        long foreign =
                outsideComments.chars().filter(character -> character > '~').count();
        return controls * 100 <= sample.length() && foreign * 10 <= outsideComments.length();
    }

    public boolean isRaw() {
        return text.isEmpty();
    }

    /** Its pieces in order, each read as it is asked for. Lines with only a comment are left out. */
    public Iterator<Piece> pieces() {
        return text.isPresent()
                ? new Lines(text.get())
                : List.of(new Piece(1, OptionalLong.empty(), raw, Optional.empty()))
                        .iterator();
    }

    private static Piece read(int number, String line) {
        int comment = line.indexOf('#');
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Optional<String> flaw = Optional.empty();
        Matcher words = WORD.matcher(line).region(0, comment < 0 ? line.length() : comment);
        while (words.find()) {
            String word = words.group();
            String digits = word.regionMatches(true, 0, "0x", 0, 2) ? word.substring(2) : word;
            if (!digits.isEmpty() && digits.length() % 2 == 0 && digits.chars().allMatch(HexFormat::isHexDigit)) {
                bytes.writeBytes(HexFormat.of().parseHex(digits));
            } else if (flaw.isEmpty()) {
                flaw = Optional.of("'" + quote(word)
                        + "' is not bytes; write two hexadecimal digits for each, and # before a comment");
            }
        }
        OptionalLong micros = comment < 0 ? OptionalLong.empty() : timeIn(line.substring(comment));
        return new Piece(number, micros, Bytes.copyOf(bytes.toByteArray()), flaw);
    }

    private static String quote(String word) {
        String shown = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
        return shown.replaceAll("\\p{Cc}", "?");
    }

    private static OptionalLong timeIn(String comment) {
        Matcher time = TIME.matcher(comment);
        if (!time.lookingAt()) {
            return OptionalLong.empty();
        }
        String fraction = Objects.requireNonNullElse(time.group(2), "") + "000000";
        return OptionalLong.of(Long.parseLong(time.group(1) + fraction.substring(0, 6)));
    }

    private static final class Lines implements Iterator<Piece> {
        private final String text;
        private final Matcher ends;
        private int at;
        private int number;
        private @Nullable Piece ready;

        Lines(String text) {
            this.text = text;
            ends = LINE_END.matcher(text);
        }

        @Override
        public boolean hasNext() {
            while (ready == null && at < text.length()) {
                boolean ended = ends.find();
                Piece piece = read(++number, text.substring(at, ended ? ends.start() : text.length()));
                at = ended ? ends.end() : text.length();
                ready = piece.bytes().size() > 0 || piece.flaw().isPresent() ? piece : null;
            }
            return ready != null;
        }

        @Override
        public Piece next() {
            Piece piece = hasNext() ? ready : null;
            if (piece == null) {
                throw new NoSuchElementException();
            }
            ready = null;
            return piece;
        }
    }
}
