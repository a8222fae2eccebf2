package io.trunkline.fieldbus.eds;

import io.trunkline.fieldbus.devicenet.IoKind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the sections that say what a device is and how it exchanges I/O. */
final class EdsReader {
    private static final String DEVICE = "Device";
    private static final String IO_INFO = "IO_Info";
    private static final Pattern CANOPEN = Pattern.compile("(?im)^[ \\t]*+\\[(FileInfo|DeviceInfo)]");
    private static final Pattern GSD = Pattern.compile("(?im)^[ \\t]*+#Profibus_DP");

    /** In the order of their bits in the masks of [IO_Info]. */
    private static final List<IoKind> KINDS = List.of(IoKind.POLL, IoKind.STROBE, IoKind.COS, IoKind.CYCLIC);

    private final EdsSections sections;

    private EdsReader(EdsSections sections) {
        this.sections = sections;
    }

    static Eds read(String text) throws EdsException {
        if (text.length() > Eds.MOST_BYTES) {
            throw new EdsException(1, "the file is larger than the limit of " + Eds.MOST_BYTES / 1024 + " KiB");
        }
        refuse(
                text,
                CANOPEN,
                "this is a CANopen EDS file, which has another format; ask the maker for the DeviceNet one");
        refuse(text, GSD, "this is a PROFIBUS GSD file; name an EDS file");
        EdsSections sections = EdsSyntax.read(text);
        EdsReader reader = new EdsReader(sections);
        Eds.Product product = reader.product();
        SortedMap<Integer, EdsParameter> parameters = ParameterReader.read(sections);
        List<Eds.Assembly> assemblies = new AssemblyReader(sections, parameters).read();
        List<Eds.Connection> connections = reader.connections();
        return new Eds(
                reader.network(),
                product,
                List.copyOf(parameters.values()),
                assemblies,
                connections,
                sections.warnings());
    }

    private static void refuse(String text, Pattern mark, String message) throws EdsException {
        Matcher found = mark.matcher(text);
        if (found.find()) {
            throw new EdsException(
                    1 + (int) text.substring(0, found.start()).lines().count(), message);
        }
    }

    private Eds.Product product() throws EdsException {
        int line = sections.lineOf(DEVICE)
                .orElseThrow(
                        () -> new EdsException(1, "there is no [Device] section, so this is not a whole EDS file"));
        String major = sections.text(DEVICE, "MajRev");
        String minor = sections.text(DEVICE, "MinRev");
        return new Eds.Product(
                code("VendCode", line),
                sections.text(DEVICE, "VendName"),
                code("ProdType", line),
                sections.text(DEVICE, "ProdTypeStr"),
                code("ProdCode", line),
                major.isEmpty() || minor.isEmpty() ? decimal(major) : decimal(major) + "." + decimal(minor),
                sections.text(DEVICE, "ProdName"),
                sections.text(DEVICE, "Catalog"));
    }

    private static String decimal(String text) {
        return EdsEntry.numberIn(text).map(BigDecimal::toString).orElse(text);
    }

    private int code(String key, int line) throws EdsException {
        EdsEntry entry = sections.get(DEVICE, key)
                .orElseThrow(() -> new EdsException(line, "[Device] has no " + key + "; add '" + key + " = NUMBER;'"));
        if (entry.texts().stream().skip(1).anyMatch(text -> !text.isEmpty())) {
            throw new EdsException(entry.line(), key + " has several values; give one number, with no comma in it");
        }
        return entry.required(0, "value", 0xFFFF);
    }

    private String network() throws EdsException {
        List<String> named = sections.numbered("Device Classification", "Class").values().stream()
                .map(entry -> entry.text(0))
                .filter(name -> name.matches("\\p{Alpha}[\\w/]{0,40}"))
                .toList();
        if (sections.lineOf(IO_INFO).isPresent() || named.stream().anyMatch(Eds.DEVICENET::equalsIgnoreCase)) {
            return Eds.DEVICENET;
        }
        if (!named.isEmpty() && !named.get(0).toLowerCase(Locale.ROOT).startsWith("ethernet")) {
            return named.get(0);
        }
        return named.isEmpty() && sections.lineOf("Connection Manager").isEmpty() ? Eds.DEVICENET : "EtherNet/IP";
    }

    private List<Eds.Connection> connections() throws EdsException {
        Optional<EdsEntry> usual = sections.get(IO_INFO, "Default");
        int defaults =
                usual.isEmpty() ? 0 : usual.get().whole(0, "mask", 0xFFFF).orElse(0);
        List<Eds.Connection> connections = new ArrayList<>();
        for (IoKind kind : KINDS) {
            Optional<EdsEntry> info = sections.get(IO_INFO, kind + "Info");
            if (info.isPresent()) {
                List<Eds.Image> inputs = images(kind, info.get(), "Input", 1);
                // A strobe carries one bit for each slave, which is no image.
                List<Eds.Image> outputs = kind == IoKind.STROBE ? List.of() : images(kind, info.get(), "Output", 2);
                if (!inputs.isEmpty() || !outputs.isEmpty()) {
                    connections.add(new Eds.Connection(kind, inputs, outputs));
                }
            }
        }
        connections.sort(Comparator.comparing(connection -> (defaults & maskOf(connection.kind())) == 0));
        return List.copyOf(connections);
    }

    private static int maskOf(IoKind kind) {
        return 1 << KINDS.indexOf(kind);
    }

    private List<Eds.Image> images(IoKind kind, EdsEntry info, String stem, int field) throws EdsException {
        SortedMap<Integer, EdsEntry> entries = sections.numbered(IO_INFO, stem);
        int usual = info.whole(field, "default " + stem.toLowerCase(Locale.ROOT), 0xFFFF)
                .orElse(0);
        if (usual != 0 && !entries.containsKey(usual)) {
            throw new EdsException(
                    info.line(),
                    info.key() + " names " + stem + usual + ", which is missing; the file may be cut short");
        }
        List<Eds.Image> images = new ArrayList<>();
        for (Map.Entry<Integer, EdsEntry> each : entries.entrySet()) {
            EdsEntry entry = each.getValue();
            Eds.Image image =
                    new Eds.Image(entry.text(3), entry.required(0, "size", 0xFFFF), CipPath.attribute(entry.text(5)));
            if (each.getKey() == usual) {
                images.add(0, image);
            } else if ((entry.whole(2, "mask", 0xFFFF).orElse(0) & maskOf(kind)) != 0) {
                images.add(image);
            }
        }
        if (usual == 0 && !images.isEmpty()) {
            images.add(0, new Eds.Image("none", 0, Optional.empty()));
        }
        return List.copyOf(images);
    }
}
