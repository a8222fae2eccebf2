package io.trunkline.devices.devicenet.digiclip;

import io.trunkline.fieldbus.link.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The amplifier's strings and unit codes. */
final class Texts {
    /** The codes of 6.2.3, each before its unit. */
    private static final String UNIT_CODES = """
            FA4B0000 µg, FD4B0000 mg, 004B0000 g, 00020000 kg, 03020000 t,
            00210000 N, 03210000 kN, 06210000 MN, 09210000 GN, 00EF0001 lb, 00EE0001 oz, 00ED0001 kgf,
            FE560000 Ncm, 00560000 Nm, 03560000 kNm, 06560000 MNm,
            00EA0001 ozf-in, 00E90001 ozf-ft, 00E80001 lbf-in, 00E70001 lbf-ft,
            00E60001 in oz, 00E50001 ft oz, 00E40001 in lb, 00E30001 ft lb,
            004E0000 bar, 034E0000 kbar, FD4E0000 mbar,
            00220000 Pa, 02220000 hPa, 03220000 kPa, 06220000 MPa, 09220000 GPa, 00AB0000 psi,
            00010000 m, FD010000 mm, FE010000 cm, FA010000 µm, 00EC0001 in, 00EB0001 ft,
            00010300 m/s, 00EB0301 fps, 00014700 m/min,
            FD550000 mm/s², 00550000 m/s², 00EB5701 ft/s², 00EC5701 in/s²,
            FA010100 µm/m, FE000000 %, FD000000 ‰, FA000000 ppm""";

    private Texts() {}

    /** With this meaning for the code 0. */
    static Map<Long, String> units(String none) {
        Map<Long, String> units = new LinkedHashMap<>();
        units.put(0L, none);
        Pattern.compile(",\\s")
                .splitAsStream(UNIT_CODES)
                .forEach(pair -> units.put(Long.parseLong(pair.substring(0, 8), 16), pair.substring(9)));
        return units;
    }

    /** The manual does not say whether a string starts with its length, so both forms are read. */
    static boolean isCounted(Bytes value) {
        return value.size() > 0 && value.get(0) == value.size() - 1;
    }

    static String in(Bytes value) {
        Bytes characters = isCounted(value) ? value.from(1) : value;
        return new String(characters.toArray(), StandardCharsets.ISO_8859_1)
                .replaceFirst("(?s)\\x00.*", "")
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }

    static boolean fits(String text, int length) {
        return text.length() <= length && text.chars().allMatch(c -> c <= 0xFF && !Character.isISOControl(c));
    }

    /** Padded with spaces, in the form in which the amplifier gave its present value. */
    static Bytes like(Bytes present, String text, int length) {
        Bytes padded = Bytes.copyOf((text + " ".repeat(length - text.length())).getBytes(StandardCharsets.ISO_8859_1));
        return isCounted(present) ? Bytes.of(length).plus(padded) : padded;
    }
}
