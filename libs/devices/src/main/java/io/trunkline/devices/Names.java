package io.trunkline.devices;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns the names of an EDS or GSD file into ones that can stand in a rule, and that no two values share. */
public final class Names {
    public static final String COMMANDED = "_commanded";

    /** It leaves room for a parameter's number and for {@link #COMMANDED}, within 64. */
    private static final int LONGEST_STEM = 44;

    /** Names of raw bytes, words of the rule language, and whatever does not start with a letter. */
    private static final Pattern RESERVED =
            Pattern.compile("(in|out)put_byte(_.*)?|\\d.*|true|false|null|in|as|break|const"
                    + "|continue|else|for|function|if|import|let|loop|package|namespace|return|var|void|while");

    private final Set<String> taken = new HashSet<>();

    public String claim(String text, int number) {
        String stem = Normalizer.normalize(text.toLowerCase(Locale.ROOT).replace("ß", "ss"), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^a-z0-9]+", "_")
                .replaceFirst("^_", "");
        stem = cut(stem, LONGEST_STEM);
        if (stem.isEmpty() || RESERVED.matcher(stem).matches()) {
            stem = cut("param_" + (stem.isEmpty() ? number : stem), LONGEST_STEM);
        }
        String name = stem;
        for (int suffix = number; taken.contains(name) || taken.contains(name + COMMANDED); suffix++) {
            name = stem + "_" + suffix;
        }
        taken.add(name);
        taken.add(name + COMMANDED);
        return name;
    }

    private static String cut(String name, int longest) {
        return name.substring(0, Math.min(name.length(), longest)).replaceFirst("_$", "");
    }
}
