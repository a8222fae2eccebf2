package io.trunkline.fieldbus.gsd;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Cuts a file into statements: without comments, and with continued lines joined. */
final class Statements {
    static final Pattern SIGN = Pattern.compile("(?im)^[\\h\\uFEFF]*+(#\\h*+Profibus_DP|Ident_Number\\h*+=)");

    private static final Pattern HEADER = Pattern.compile("(?i)#\\h*+Profibus_DP");
    private static final int MOST = 200_000;
    private static final int LONGEST = 16_384;

    private Statements() {}

    /** Those after {@code #Profibus_DP}, up to the part for another protocol. */
    static Deque<Statement> of(String text) throws GsdException {
        if (text.length() > Gsd.MOST_BYTES) {
            throw new GsdException(1, "the file is larger than the limit of " + Gsd.MOST_BYTES / 1024 + " KiB");
        }
        Iterator<String> lines = text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace('\u00A0', ' ')
                .lines()
                .iterator();
        int number = skipPreamble(lines);
        Deque<Statement> statements = new ArrayDeque<>();
        StringBuilder joined = new StringBuilder();
        int first = number + 1;
        boolean quoted = false;
        while (lines.hasNext()) {
            number++;
            quoted = appendCode(lines.next(), quoted, joined);
            if (joined.length() > LONGEST || statements.size() > MOST) {
                throw new GsdException(
                        first, "the file is past the limit of " + MOST + " statements of " + LONGEST + " characters");
            }
            if (!joined.isEmpty() && joined.charAt(joined.length() - 1) == '\\') {
                joined.setLength(joined.length() - 1);
                // Two numbers on two lines must not run together into one.
                joined.append(quoted ? "" : " ");
                continue;
            }
            String code = joined.toString().strip();
            if (code.toLowerCase(Locale.ROOT).startsWith("#profibus_")
                    && !HEADER.matcher(code).lookingAt()) {
                return statements;
            }
            if (!code.isEmpty()) {
                statements.add(new Statement(first, code, quoted));
            }
            joined.setLength(0);
            quoted = false;
            first = number + 1;
        }
        if (!joined.toString().isBlank()) {
            throw new GsdException(number, "the file ends after a '\\', so it has been cut short; get a whole copy");
        }
        return statements;
    }

    private static int skipPreamble(Iterator<String> lines) throws GsdException {
        for (int number = 1; lines.hasNext(); number++) {
            if (HEADER.matcher(lines.next().strip()).lookingAt()) {
                return number;
            }
        }
        throw new GsdException(1, "there is no line '#Profibus_DP', so this is not the GSD file of a DP slave");
    }

    /** Adds a line up to its comment, and tells whether that ends within quotes. */
    private static boolean appendCode(String line, boolean startsQuoted, StringBuilder joined) {
        boolean quoted = startsQuoted;
        int end = 0;
        while (end < line.length() && (quoted || line.charAt(end) != ';')) {
            quoted ^= line.charAt(end) == '"';
            end++;
        }
        joined.append(line.substring(0, end).strip());
        return quoted;
    }
}
