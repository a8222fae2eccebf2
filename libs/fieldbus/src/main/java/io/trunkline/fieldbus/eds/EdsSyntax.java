package io.trunkline.fieldbus.eds;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the text into sections, entries and fields. */
final class EdsSyntax {
    private static final int MOST_FIELDS = 1_000_000;
    private static final Pattern SECTION = Pattern.compile("\\[([^\\]\\n]{1,200})]");
    private static final Pattern KEY = Pattern.compile("(\\w[\\w.-]{0,200}+)\\s{0,200}+=");
    private static final Pattern END_OF_FIELD = Pattern.compile("[ \\t]*+[,;]");
    private static final Pattern LAST_ON_ITS_LINE = Pattern.compile("[ \\t]*+[,;][^\"\\n]*+(\\n|\\z)");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cc}]+");

    private final String text;
    private final EdsSections sections = new EdsSections();
    private int at;
    private int line = 1;
    private int fieldCount;

    private EdsSyntax(String text) {
        this.text = text;
    }

    static EdsSections read(String text) throws EdsException {
        String plain = text.replace("\uFEFF", "").replace('\u00A0', ' ').replaceAll("\r\n?", "\n");
        return new EdsSyntax(plain).sections();
    }

    private EdsSections sections() throws EdsException {
        String section = null;
        while (skipBlanks()) {
            Matcher header = here(SECTION);
            Matcher key = here(KEY);
            if (header.lookingAt()) {
                section = header.group(1).strip();
                sections.open(section, line);
                at = header.end();
            } else if (section == null) {
                sections.warn(line, "text before the first section is passed over; start a comment with '$'");
                at = endOfLine();
            } else if (key.lookingAt()) {
                int start = line;
                line += (int) key.group().chars().filter(c -> c == '\n').count();
                at = key.end();
                sections.add(section, entry(key.group(1), start));
            } else if (text.charAt(at) == ';') {
                at++;
            } else {
                throw new EdsException(
                        line,
                        EdsEntry.quote(text.substring(at, endOfLine()).strip())
                                + " is neither a [Section] nor an entry 'Key = value;'; start a comment with '$'");
            }
        }
        return sections;
    }

    private EdsEntry entry(String key, int start) throws EdsException {
        List<EdsEntry.Field> fields = new ArrayList<>();
        while (true) {
            fields.add(field(key));
            if (++fieldCount > MOST_FIELDS) {
                throw new EdsException(line, "the file has more fields than the limit of " + MOST_FIELDS);
            }
            if (at == text.length()) {
                throw new EdsException(start, key + " has no ';' at its end, so the file may have been cut short");
            }
            char next = text.charAt(at);
            if (next != ',' && next != ';') {
                sections.warn(start, key + " has no ';' at its end; it is taken to end before line " + line);
                return new EdsEntry(key, start, fields);
            }
            at++;
            if (next == ';') {
                return new EdsEntry(key, start, fields);
            }
        }
    }

    /** Reads up to a comma or semicolon, or up to the next entry or section. Strings side by side are joined. */
    private EdsEntry.Field field(String key) throws EdsException {
        StringBuilder value = new StringBuilder();
        int start = line;
        int depth = 0;
        boolean afterWord = false;
        int lastLine = line;
        while (skipBlanks()) {
            char next = text.charAt(at);
            boolean newEntry =
                    startsLine() && (here(KEY).lookingAt() || here(SECTION).lookingAt());
            if (next == ';' || (next == ',' && depth == 0) || (newEntry && line > lastLine)) {
                break;
            }
            start = value.isEmpty() ? line : start;
            if (next == '"' || text.startsWith("L\"", at)) {
                at = text.indexOf('"', at) + 1;
                string(key, value);
                afterWord = false;
            } else if (next == '{' || next == '}' || next == ',') {
                depth = Math.max(0, depth + (next == '{' ? 1 : next == '}' ? -1 : 0));
                value.append(text.charAt(at++));
            } else {
                word(value.append(afterWord ? " " : ""));
                afterWord = true;
            }
            lastLine = line;
        }
        return new EdsEntry.Field(start, BLANKS.matcher(value).replaceAll(" ").strip());
    }

    private void word(StringBuilder value) {
        do {
            value.append(text.charAt(at++));
        } while (at < text.length() && text.charAt(at) > ' ' && ",;$\"{}".indexOf(text.charAt(at)) < 0);
    }

    private void string(String key, StringBuilder value) throws EdsException {
        int start = line;
        while (at < text.length()) {
            char next = text.charAt(at++);
            if (next == '"') {
                // After a lost quote, the next one opens a string, so no comma or semicolon follows it.
                if (line == start || here(END_OF_FIELD).lookingAt()) {
                    return;
                }
                break;
            }
            line += next == '\n' ? 1 : 0;
            value.append(next == '\\' && at < text.length() ? escaped() : next);
        }
        throw new EdsException(start, "a text in " + key + " has no closing quote; end it with \"");
    }

    private char escaped() {
        char next = text.charAt(at);
        // A folder's name may end in a backslash that was not doubled.
        boolean closes = next == '"'
                && LAST_ON_ITS_LINE.matcher(text).region(at + 1, text.length()).lookingAt();
        if (closes || "\"\\nrt".indexOf(next) < 0) {
            return '\\';
        }
        at++;
        return Character.isLetter(next) ? ' ' : next;
    }

    /** Passes over white space and comments, and says whether anything is left. */
    private boolean skipBlanks() {
        while (at < text.length()) {
            char next = text.charAt(at);
            if (next == '$') {
                at = endOfLine();
            } else if (next <= ' ' || Character.isSpaceChar(next) || Character.getType(next) == Character.FORMAT) {
                line += next == '\n' ? 1 : 0;
                at++;
            } else {
                return true;
            }
        }
        return false;
    }

    private boolean startsLine() {
        int before = at - 1;
        while (before >= 0 && (text.charAt(before) == ' ' || text.charAt(before) == '\t')) {
            before--;
        }
        return before < 0 || text.charAt(before) == '\n';
    }

    private int endOfLine() {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private Matcher here(Pattern pattern) {
        return pattern.matcher(text).region(at, text.length());
    }
}
