package io.trunkline.fieldbus.gsd;

import io.trunkline.fieldbus.link.Bytes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One statement, read from left to right. Only that of a known keyword is read, so no other can be wrong. */
final class Statement {
    private static final Pattern KEYWORD = Pattern.compile("[\\w.]*+");
    private static final Pattern NUMBER = Pattern.compile("([-+]?)(?:0[xX](\\p{XDigit}{1,12})|(\\d{1,15}))(?![\\w.])");
    private static final int LONGEST_QUOTED = 30;
    private static final int LONGEST_TEXT = 256;

    private final int line;
    private final String code;
    private final boolean unclosed;
    private final String word;
    private int at;

    Statement(int line, String code, boolean unclosed) {
        this.line = line;
        this.code = code;
        this.unclosed = unclosed;
        Matcher keyword = KEYWORD.matcher(code);
        word = keyword.lookingAt() ? keyword.group() : "";
        at = word.length();
    }

    int line() {
        return line;
    }

    /** In lower case. */
    String keyword() {
        return word.toLowerCase(Locale.ROOT);
    }

    boolean hasUnclosedQuote() {
        return unclosed;
    }

    /** Whether it looks like the rest of a list whose line before has lost its backslash. */
    boolean isStrayData() {
        return code.startsWith(",") || (NUMBER.matcher(code).lookingAt() && code.contains(","));
    }

    boolean take(char sign) {
        skipBlanks();
        boolean found = at < code.length() && code.charAt(at) == sign;
        at += found ? 1 : 0;
        return found;
    }

    Statement expect(char sign) throws GsdException {
        if (!take(sign)) {
            throw needs("'" + sign + "'");
        }
        return this;
    }

    long number() throws GsdException {
        skipBlanks();
        Matcher number = NUMBER.matcher(code).region(at, code.length());
        if (!number.lookingAt()) {
            throw needs("a number, like 12 or 0x0C,");
        }
        at = number.end();
        long size = number.group(2) == null ? Long.parseLong(number.group(3)) : Long.parseLong(number.group(2), 16);
        return number.group(1).equals("-") ? -size : size;
    }

    int number(int most) throws GsdException {
        long value = number();
        if (value < 0 || value > most) {
            throw wrong("has " + value + " where 0 to " + most + " is allowed");
        }
        return (int) value;
    }

    /** Reads {@code (n) =}. */
    int index(int most) throws GsdException {
        int index = expect('(').number(most);
        expect(')').expect('=');
        return index;
    }

    /** Reads a number that ends the statement. */
    int lastNumber(int most) throws GsdException {
        int value = number(most);
        end();
        return value;
    }

    String text() throws GsdException {
        if (!take('"')) {
            throw needs("a text in quotes");
        }
        int close = code.indexOf('"', at);
        if (close < 0) {
            throw wrong("has a quote that is never closed; add '\"'");
        }
        String text = code.substring(at, Math.min(close, at + LONGEST_TEXT));
        at = close + 1;
        return Normalizer.normalize(text.replaceAll("[\\p{Cc}\\p{Cs}]", " ").strip(), Normalizer.Form.NFC);
    }

    /** Reads a list of bytes that ends the statement. */
    Bytes bytes(int most) throws GsdException {
        List<Integer> values = new ArrayList<>();
        do {
            values.add(number(0xFF));
        } while (take(','));
        end();
        if (values.size() > most) {
            throw wrong("has " + values.size() + " bytes where there is room for " + most);
        }
        return Bytes.of(values.stream().mapToInt(Integer::intValue).toArray());
    }

    boolean isAtEnd() {
        skipBlanks();
        return at == code.length();
    }

    void end() throws GsdException {
        if (!isAtEnd()) {
            throw needs("the end of the line");
        }
    }

    GsdException wrong(String what) {
        return new GsdException(line, (cut(word) + " " + what).strip());
    }

    private GsdException needs(String what) {
        return wrong("needs " + what + " where "
                + (isAtEnd() ? "the line ends" : "it has '" + cut(code.substring(at)) + "'"));
    }

    private static String cut(String text) {
        return text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
    }

    private void skipBlanks() {
        while (at < code.length() && Character.isWhitespace(code.charAt(at))) {
            at++;
        }
    }
}
