package io.trunkline.fieldbus.gsd;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.profibus.Configuration;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Sorts a file's statements into blocks, and reads those that it knows. */
final class GsdReader {
    static final int MOST_DATA = 244;

    private static final int MOST_MODULES = 10_000;
    private static final int MOST_WARNINGS = 100;
    private static final int LAST_CHANNEL_ERROR = 31;
    private static final int LAST_BIT = MOST_DATA * Byte.SIZE - 1;
    private static final Duration INTERVAL_STEP = Duration.ofNanos(100_000);
    private static final Map<String, String> ENDS = Map.of(
            "module", "EndModule",
            "prmtext", "EndPrmText",
            "extuserprmdata", "EndExtUserPrmData",
            "unit_diag_area", "Unit_Diag_Area_End",
            "unitdiagtype", "EndUnitDiagType",
            "slotdefinition", "EndSlotDefinition");
    private static final Map<String, Integer> BAUDS = Map.ofEntries(
            Map.entry("9.6", 9600),
            Map.entry("19.2", 19_200),
            Map.entry("31.25", 31_250),
            Map.entry("45.45", 45_450),
            Map.entry("93.75", 93_750),
            Map.entry("187.5", 187_500),
            Map.entry("500", 500_000),
            Map.entry("1.5m", 1_500_000),
            Map.entry("3m", 3_000_000),
            Map.entry("6m", 6_000_000),
            Map.entry("12m", 12_000_000));
    private static final Map<Gsd.Feature, String> FEATURES = Map.of(
            Gsd.Feature.MODULAR, "modular_station",
            Gsd.Feature.SYNC, "sync_mode_supp",
            Gsd.Feature.FREEZE, "freeze_mode_supp",
            Gsd.Feature.SET_ADDRESS, "set_slave_add_supp",
            Gsd.Feature.FINE_WATCHDOG, "wd_base_1ms_supp");

    /** A statement outside any block, with those that it encloses if it opens one. */
    private record Item(Statement head, List<Statement> body) {}

    private final Map<String, List<Item>> items = new HashMap<>();
    private final List<Gsd.Warning> warnings = new ArrayList<>();
    private final Definitions definitions = new Definitions();
    private final int lastLine;

    GsdReader(String text) throws GsdException {
        Deque<Statement> rest = Statements.of(text);
        lastLine = rest.isEmpty() ? 1 : rest.getLast().line();
        while (!rest.isEmpty()) {
            Statement head = next(rest);
            if (isEnd(head)) {
                throw head.wrong("closes a block that was never opened; a line before it is damaged or missing");
            }
            String end = ENDS.get(head.keyword());
            Item item = new Item(head, end == null ? List.of() : body(head, end, rest));
            items.computeIfAbsent(head.keyword(), keyword -> new ArrayList<>()).add(item);
        }
    }

    private Statement next(Deque<Statement> rest) throws GsdException {
        Statement statement = rest.removeFirst();
        if (statement.isStrayData()) {
            throw new GsdException(
                    statement.line(), "these numbers belong to no keyword; end the line before with '\\'");
        }
        if (statement.hasUnclosedQuote()) {
            warnings.add(new Gsd.Warning(statement.line(), "a quote is never closed"));
        }
        return statement;
    }

    private static boolean isEnd(Statement statement) {
        return ENDS.values().stream().anyMatch(statement.keyword()::equalsIgnoreCase);
    }

    private List<Statement> body(Statement head, String end, Deque<Statement> rest) throws GsdException {
        List<Statement> body = new ArrayList<>();
        while (!rest.isEmpty()) {
            Statement statement = next(rest);
            if (statement.keyword().equalsIgnoreCase(end)) {
                return body;
            }
            if (statement.keyword().equals(head.keyword())) {
                throw head.wrong("has no " + end + " before the next one, on line " + statement.line() + "; add it");
            }
            body.add(statement);
        }
        throw head.wrong("has no " + end + "; add it, or get a whole copy of the file");
    }

    Gsd read() throws GsdException {
        String vendor = text("vendor_name").orElseThrow(() -> missing("Vendor_Name"));
        String name = text("model_name").orElseThrow(() -> missing("Model_Name"));
        int ident = number("ident_number", 0xFFFF).orElseThrow(() -> missing("Ident_Number"));
        for (Item item : all("prmtext")) {
            definitions.addTexts(item.head(), item.body());
        }
        for (Item item : all("extuserprmdata")) {
            definitions.addParameter(item.head(), item.body(), warnings);
        }
        List<GsdModule> modules = modules();
        return new Gsd(
                vendor,
                name,
                text("revision").orElse(""),
                ident,
                bauds(),
                features(),
                INTERVAL_STEP.multipliedBy(number("min_slave_intervall", 0xFFFF).orElse(0)),
                limits(),
                station(),
                modules,
                definitions.all(),
                texts(),
                warnings.stream()
                        .sorted(Comparator.comparingInt(Gsd.Warning::line))
                        .limit(MOST_WARNINGS)
                        .toList());
    }

    private GsdException missing(String keyword) {
        return new GsdException(lastLine, "the file has no " + keyword + "; get a whole GSD file of a DP slave");
    }

    private List<Item> all(String keyword) {
        return items.getOrDefault(keyword, List.of());
    }

    private Optional<String> text(String keyword) throws GsdException {
        List<Item> found = all(keyword);
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(found.get(0).head().expect('=').text());
    }

    /** Reads what follows a keyword's equals sign. */
    private interface Value<T> {
        T read(Statement statement) throws GsdException;
    }

    private <T> Optional<T> single(String keyword, Value<T> reader) throws GsdException {
        Optional<T> first = Optional.empty();
        for (Item item : all(keyword)) {
            T value = reader.read(item.head().expect('='));
            if (first.isPresent() && !first.get().equals(value)) {
                throw item.head().wrong("is given twice, with different values; keep one");
            }
            first = Optional.of(value);
        }
        return first;
    }

    private Optional<Integer> number(String keyword, int most) throws GsdException {
        return single(keyword, statement -> statement.lastNumber(most));
    }

    private boolean flag(String keyword) throws GsdException {
        return number(keyword, 0xFF).orElse(0) != 0;
    }

    private List<Integer> bauds() throws GsdException {
        Set<Integer> bauds = new TreeSet<>();
        for (Map.Entry<String, Integer> rate : BAUDS.entrySet()) {
            if (flag(rate.getKey() + "_supp")) {
                bauds.add(rate.getValue());
            }
        }
        return List.copyOf(bauds);
    }

    private Set<Gsd.Feature> features() throws GsdException {
        Set<Gsd.Feature> features = EnumSet.noneOf(Gsd.Feature.class);
        for (Map.Entry<Gsd.Feature, String> feature : FEATURES.entrySet()) {
            if (flag(feature.getValue())) {
                features.add(feature.getKey());
            }
        }
        return Collections.unmodifiableSet(features);
    }

    private Gsd.Limits limits() throws GsdException {
        return new Gsd.Limits(
                limit("max_module", MOST_DATA),
                limit("max_input_len", MOST_DATA),
                limit("max_output_len", MOST_DATA),
                limit("max_data_len", 2 * MOST_DATA),
                limit("max_user_prm_data_len", BlockReader.MOST_BYTES));
    }

    private int limit(String keyword, int utmost) throws GsdException {
        return Math.min(utmost, number(keyword, 0xFFFF).orElse(utmost));
    }

    /** Constants and references win over the older {@code User_Prm_Data}, which files keep for older tools. */
    private ParameterBlock station() throws GsdException {
        BlockReader block = new BlockReader(definitions);
        for (Item item : all("ext_user_prm_data_const")) {
            block.addConstants(item.head());
        }
        for (Item item : all("ext_user_prm_data_ref")) {
            block.addReference(item.head());
        }
        if (block.extent() > 0) {
            return block.block(block.extent());
        }
        Bytes data = single(
                        "user_prm_data", given -> given.isAtEnd() ? Bytes.EMPTY : given.bytes(BlockReader.MOST_BYTES))
                .orElse(Bytes.EMPTY);
        int size = number("user_prm_data_len", BlockReader.MOST_BYTES).orElse(data.size());
        Optional<String> flaw = size > 0 && data.size() > size
                ? Optional.of("the GSD file has " + data.size() + " bytes of User_Prm_Data where User_Prm_Data_Len is "
                        + size + "; ask the maker which is right")
                : Optional.empty();
        return new ParameterBlock(Bytes.copyOf(Arrays.copyOf(data.toArray(), size)), List.of(), flaw);
    }

    private List<GsdModule> modules() throws GsdException {
        List<GsdModule> modules = new ArrayList<>();
        for (Item item : all("module")) {
            if (modules.size() == MOST_MODULES) {
                throw item.head().wrong("is past the limit of " + MOST_MODULES + " modules");
            }
            modules.add(module(item.head(), item.body()));
        }
        if (modules.isEmpty()) {
            throw missing("Module");
        }
        List<String> names = Gsd.distinct(modules.stream().map(GsdModule::name).toList());
        return IntStream.range(0, modules.size())
                .mapToObj(i -> modules.get(i).named(names.get(i)))
                .toList();
    }

    private GsdModule module(Statement head, List<Statement> body) throws GsdException {
        String name = head.expect('=').text();
        Bytes identifiers = head.bytes(MOST_DATA);
        BlockReader block = new BlockReader(definitions);
        Map<Integer, String> channels = new HashMap<>();
        Optional<Integer> size = Optional.empty();
        boolean preset = false;
        boolean profisafe = false;
        for (Statement statement : body) {
            switch (statement.keyword()) {
                case "ext_user_prm_data_const" -> block.addConstants(statement);
                case "ext_user_prm_data_ref" -> block.addReference(statement);
                case "ext_module_prm_data_len" ->
                    size = Optional.of(statement.expect('=').lastNumber(BlockReader.MOST_BYTES));
                case "preset" -> preset = statement.expect('=').lastNumber(0xFF) != 0;
                case "channel_diag" -> channels.put(statement.index(LAST_CHANNEL_ERROR), statement.text());
                default -> profisafe |= statement.keyword().startsWith("f_ext_");
            }
        }
        ParameterBlock parameters = block.block(size.orElse(block.extent()));
        parameters.flaw().ifPresent(flaw -> warnings.add(new Gsd.Warning(head.line(), flaw)));
        Configuration sizes = sizesOf(head, identifiers);
        return new GsdModule(
                name,
                identifiers,
                sizes.inputSize(),
                sizes.outputSize(),
                preset,
                profisafe,
                parameters,
                Map.copyOf(channels));
    }

    private static Configuration sizesOf(Statement head, Bytes identifiers) throws GsdException {
        return Configuration.parse(identifiers)
                .orElseThrow(() -> head.wrong("has identifiers that announce more bytes than follow them"));
    }

    private DiagnosisTexts texts() throws GsdException {
        List<DiagnosisTexts.Area> areas = new ArrayList<>();
        for (Item item : all("unit_diag_bit")) {
            areas.add(bit(item.head(), 1));
        }
        for (Item item : all("unit_diag_not_bit")) {
            areas.add(bit(item.head(), 0));
        }
        for (Item item : all("unit_diag_area")) {
            areas.add(area(item.head(), item.body()));
        }
        areas.sort(Comparator.comparingInt(DiagnosisTexts.Area::firstBit));
        Map<Integer, String> channels = new TreeMap<>();
        for (Item item : all("channel_diag")) {
            channels.put(item.head().index(LAST_CHANNEL_ERROR), item.head().text());
        }
        return new DiagnosisTexts(List.copyOf(areas), Collections.unmodifiableMap(channels));
    }

    private static DiagnosisTexts.Area bit(Statement statement, long value) throws GsdException {
        int bit = statement.index(LAST_BIT);
        return new DiagnosisTexts.Area(bit, bit, Map.of(value, statement.text()));
    }

    private static DiagnosisTexts.Area area(Statement head, List<Statement> body) throws GsdException {
        int first = head.expect('=').number(LAST_BIT);
        int last = head.take('-') ? head.lastNumber(LAST_BIT) : first;
        if (last < first || last - first >= Integer.SIZE) {
            throw head.wrong("must span 1 to " + Integer.SIZE + " bits, with the lower first");
        }
        Map<Long, String> values = new TreeMap<>();
        for (Statement statement : body) {
            if (statement.keyword().equals("value")) {
                values.put((long) statement.index(Integer.MAX_VALUE), statement.text());
            }
        }
        return new DiagnosisTexts.Area(first, last, Collections.unmodifiableMap(values));
    }
}
