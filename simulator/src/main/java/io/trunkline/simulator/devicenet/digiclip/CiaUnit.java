package io.trunkline.simulator.devicenet.digiclip;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A unit of 6.2.3. {@code newtons} is 0 unless a force sensor's TEDS can be converted to it. */
record CiaUnit(long code, String text, double newtons) {
    static final long NEWTON = 0x00210000L;
    static final long KILONEWTON = 0x03210000L;

    private static final double KILOGRAM = 9.80665;
    private static final List<CiaUnit> FORCES = List.of(
            new CiaUnit(0xFA4B0000L, "µg", KILOGRAM * 1e-9),
            new CiaUnit(0xFD4B0000L, "mg", KILOGRAM * 1e-6),
            new CiaUnit(0x004B0000L, "g", KILOGRAM * 1e-3),
            new CiaUnit(0x00020000L, "kg", KILOGRAM),
            new CiaUnit(0x03020000L, "t", KILOGRAM * 1e3),
            new CiaUnit(NEWTON, "N", 1),
            new CiaUnit(KILONEWTON, "kN", 1e3),
            new CiaUnit(0x06210000L, "MN", 1e6),
            new CiaUnit(0x09210000L, "GN", 1e9),
            new CiaUnit(0x00EF0001L, "lb", 4.44822),
            new CiaUnit(0x00EE0001L, "oz", 0.278),
            new CiaUnit(0x00ED0001L, "kgf", KILOGRAM));
    private static final String OTHERS = """
            FE560000 Ncm, 00560000 Nm, 03560000 kNm, 06560000 MNm, 00EA0001 ozf-in, 00E90001 ozf-ft,
            00E80001 lbf-in, 00E70001 lbf-ft, 00E60001 in oz, 00E50001 ozf-ft, 00E40001 in lb, 00E30001 ft lb,
            004E0000 bar, 034E0000 kbar, FD4E0000 mbar, 00220000 Pa, 02220000 hPa, 03220000 kPa, 06220000 MPa,
            09220000 GPa, 00AB0000 psi, 00010000 m, FD010000 mm, FE010000 cm, FA010000 µm, 00EC0001 in,
            00EB0001 ft, 00010300 m/s, 00EB0301 fps, 00014700 m/min, FD550000 mm/s², 00550000 m/s²,
            00EB5701 ft/s², 00EC5701 in/s², FA010100 µm/m, FE000000 %, FD000000 o/oo, FA000000 ppm""";

    static Optional<CiaUnit> of(long code) {
        Stream<CiaUnit> others = Arrays.stream(OTHERS.split(",\\s"))
                .map(entry -> new CiaUnit(Long.parseLong(entry.substring(0, 8), 16), entry.substring(9), 0));
        return Stream.concat(FORCES.stream(), others)
                .filter(unit -> unit.code() == code)
                .findFirst();
    }
}
