package io.trunkline.edge.devicenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.trunkline.devices.Parameter;
import io.trunkline.devices.Point;
import io.trunkline.events.Connection;
import io.trunkline.events.Quality;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.devicenet.SimulatedDevice.Channel;
import io.trunkline.simulator.devicenet.SimulatedPlc;
import io.trunkline.simulator.devicenet.digiclip.DigiClip;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The digiCLIP's driver against its simulator, through the agent's own DeviceNet code. */
class DigiclipOnTheBusTest {
    private static final String ID = "press";
    private static final String MASTER = "role: master, writes: all";

    private final DeviceNetBench bench = new DeviceNetBench();

    private DigiClip plug(Map<String, String> options) {
        DigiClip clip = bench.plug(5, DigiClip.of(options, 0x1234));
        clip.setLoad(12.5);
        return clip;
    }

    private void start(String bus, String options) {
        bench.start(bus, "{id: press, type: digiclip, address: 5, options: {" + options + "}}")
                .online(ID);
    }

    private void awaitNumber(String point, double value) {
        bench.until(() -> bench.value(ID, point) instanceof Number number
                && Math.abs(number.doubleValue() - value) < 0.002
                && bench.sample(ID, point).quality() == Quality.GOOD);
    }

    private void awaitQuality(String point, Quality quality) {
        bench.until(
                () -> bench.sample(ID, point) != null && bench.sample(ID, point).quality() == quality);
    }

    private Object read(String name) {
        return bench.outcomeOf(bench.controls(ID).readParameter(name));
    }

    private void write(String name, Object value) {
        bench.outcomeOf(bench.controls(ID).checkBeforeWriting(Map.of(name, value)));
        bench.outcomeOf(bench.controls(ID).writeParameter(name, value));
    }

    private void reconnect() {
        bench.until(() -> bench.connection(ID) != Connection.ONLINE);
        bench.online(ID);
    }

    @AfterEach
    void theWireSawNothingAgainstTheProtocol() {
        assertThat(bench.bus.violations()).isEmpty();
    }

    static Stream<Arguments> everyAssemblyInEveryRole() {
        Map<String, IntStream> assemblies = new TreeMap<>(Map.of(
                "poll", IntStream.rangeClosed(120, 131),
                "strobe", IntStream.rangeClosed(140, 143),
                "cos", IntStream.rangeClosed(160, 163),
                "cyclic", IntStream.rangeClosed(160, 163)));
        return assemblies.entrySet().stream()
                .flatMap(kind -> kind.getValue().boxed().flatMap(input -> Stream.of("master", "client", "listen")
                        .map(role -> Arguments.of(role, kind.getKey(), input))));
    }

    @ParameterizedTest
    @MethodSource("everyAssemblyInEveryRole")
    void theSelectedAssemblyIsFollowed(String role, String kind, int input) {
        String variant = input % 3 == 0 ? "df30dn" : "df31dn";
        DigiClip clip = plug(
                Map.of("variant", variant, "input_assembly", "" + input, "output_assembly", "" + (100 + input % 3)));
        if (!role.equals("master")) {
            bench.bus.attach(SimulatedPlc.online(0, Duration.ofMillis(50))
                    .own(5, Channel.valueOf(kind.toUpperCase(Locale.ROOT))));
            bench.bus.run(Duration.ofSeconds(4));
        }
        String told = "connection: " + kind;
        start(
                "role: " + role,
                switch (role) {
                    case "master" -> told;
                    case "client" -> "";
                    default -> told + ", decimal_point: 3, input_assembly: " + input + ", variant: " + variant;
                });
        bench.run(Duration.ofSeconds(5));
        String imaged = Set.of(2, 3, 8, 9, 10, 11).contains(input % 20) ? "net" : "gross";

        clip.setLoad(40.25);
        bench.run(Duration.ofMillis(400));

        assertThat(((Number) bench.value(ID, imaged)).doubleValue()).isCloseTo(40.25, within(0.002));
        assertThat(bench.identity(ID)).containsEntry("variant", variant).containsEntry("io_connection", kind);
        assertThat(bench.detail(ID)).isEmpty();
        if (!role.equals("listen")) {
            Stream.of("gross", "net", "peak_max").forEach(point -> awaitNumber(point, 40.25));
            assertThat(bench.device(ID).points().get(0).unit()).contains("kN");
        }
        assertThat(bench.device(ID).points().stream().map(Point::name).anyMatch("digital_inputs"::equals))
                .isEqualTo(variant.equals("df31dn"));
    }

    @ParameterizedTest
    @CsvSource({
        "master,poll,100",
        "master,poll,101",
        "master,poll,102",
        "master,strobe,100",
        "master,cos,100",
        "master,cyclic,101",
        "client,poll,100"
    })
    void tareZeroAndClearPeaksDoWhatTheySay(String role, String kind, String output) {
        DigiClip clip = plug(Map.of("output_assembly", output));
        if (role.equals("client")) {
            bench.plcOwning(5);
        }
        start("writes: all, role: " + role, "read_sensor_memories: false, connection: " + kind);

        bench.command(ID, "zero");
        assertThat(clip.gross()).isCloseTo(0, within(0.002));
        clip.setLoad(20.5);
        awaitNumber("gross", 8);
        bench.command(ID, "tare");
        assertThat(clip.net()).isCloseTo(0, within(0.002));
        assertThat(clip.gross()).isCloseTo(8, within(0.002));

        awaitNumber("peak_max", 12.5);
        bench.command(ID, "clear_peaks");
        awaitNumber("peak_max", 8);
        awaitNumber("peak_to_peak", 0);
    }

    @ParameterizedTest
    @CsvSource({"none,120", "parameters,129"})
    void rule2AnOptionChoosesAnotherAssemblyOnlyWhereWritesAreAllowed(String writes, int inUse) {
        plug(Map.of());

        start("role: master, writes: " + writes, "input_assembly: 129, output_assembly: 102");

        assertThat(read("poll_input_assembly")).isEqualTo(BigDecimal.valueOf(inUse));
        assertThat(bench.detail(ID).contains("120 stays in place of 129")).isEqualTo(inUse == 120);
        awaitNumber("net", 12.5);
    }

    @ParameterizedTest
    @CsvSource({"OVER_RANGE,OVER_RANGE", "UNDER_RANGE,UNDER_RANGE", "SENSOR_BREAK,INVALID"})
    void aFaultIsTheQualityUntilItIsMended(Fault fault, Quality quality) {
        DigiClip clip = plug(Map.of());
        start(MASTER, "");

        clip.inject(fault);
        awaitQuality("gross", quality);
        awaitQuality("net", quality);
        clip.inject(Fault.NONE);

        awaitNumber("gross", 12.5);
        awaitNumber("sensor_memory_14", (double) clip.sensor().memory(14));
    }

    @Test
    void everyParameterCanBeReadAndWrittenBackUnchanged() {
        plug(Map.of());
        start(MASTER, "");
        Map<String, Object> backup = new LinkedHashMap<>();
        for (Parameter parameter : bench.device(ID).model().parameters()) {
            backup.put(parameter.name(), read(parameter.name()));
        }

        bench.outcomeOf(bench.controls(ID).checkBeforeWriting(backup));
        bench.device(ID).model().parameters().stream()
                .filter(parameter -> !parameter.is(Parameter.Trait.READ_ONLY)
                        && !parameter.name().endsWith("_assembly"))
                .forEach(parameter -> write(parameter.name(), backup.get(parameter.name())));

        backup.forEach((name, value) -> assertThat(read(name)).as(name).isEqualTo(value));
        assertThat(backup).containsEntry("unit", "kN").containsEntry("filter_frequency", new BigDecimal("100"));
    }

    @Test
    void rule9SavedParametersOutlastAPowerCycleAtTheCostOfOneWrite() {
        DigiClip clip = plug(Map.of());
        start("role: master, writes: parameters", "");
        int before = clip.eepromWrites();
        Map<String, Object> values = Map.of(
                "limit_1_threshold",
                new BigDecimal("10.5"),
                "limit_1_mode",
                BigDecimal.valueOf(2),
                "channel_name",
                "Ram",
                "decimal_point",
                BigDecimal.ONE);

        values.forEach(this::write);
        assertThat(bench.outcomeOf(bench.controls(ID).save(values.keySet()))).isEmpty();
        assertThat(bench.outcomeOf(bench.controls(ID).save(values.keySet()))).isEmpty();
        write("user_tag_1", BigDecimal.TEN);
        clip.inject(Fault.POWER_CYCLE);
        reconnect();

        values.forEach((name, value) -> assertThat(read(name)).as(name).isEqualTo(value));
        assertThat(read("user_tag_1")).isEqualTo(BigDecimal.ZERO);
        assertThat(clip.eepromWrites() - before).isEqualTo(1);
        awaitNumber("gross", 12.5);
        assertThat(bench.value(ID, "limit_1")).isEqualTo(true);
    }

    @Test
    void rule2AHeldPeakStaysHeldUnderThePollsOfAnAgentThatMayNotWrite() {
        DigiClip clip = plug(Map.of());
        start(MASTER, "");
        write("peak_max_held", true);
        bench.stop();

        start("role: master", "");
        clip.setLoad(50);
        awaitNumber("net", 50);

        assertThat(read("peak_max_held")).isEqualTo(true);
        awaitNumber("peak_max", 12.5);
    }

    @Test
    void calibrationCommandsReachTheAmplifier() {
        plug(Map.of());
        start(MASTER, "read_sensor_memories: false");

        bench.command(ID, "capture_point", "point", 2);
        awaitNumber("gross", 100);
        bench.command(ID, "reload_teds");
        bench.command(ID, "scale_from_teds");
        awaitNumber("gross", 12.5);
        bench.command(ID, "autocal");
        bench.command(ID, "clear_limits");
        bench.command(ID, "restore_factory_settings", "set", "application");
        awaitNumber("gross", 0.25);
        bench.command(ID, "restart");
        reconnect();
        awaitNumber("gross", 12.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"master", "client"})
    void rule9SlowMemoryWritesAreMadeOnceAndBookedToTheirSensor(String role) {
        DigiClip clip = plug(Map.of());
        clip.sensor().setMemory(3, 1000);
        if (role.equals("client")) {
            bench.plcOwning(5);
        }
        start("writes: all, role: " + role, "");

        bench.command(ID, "increment_sensor_memory", "memory", 3, "by", 25);
        bench.command(ID, "set_sensor_memory", "memory", 14, "value", 7);
        bench.command(ID, "set_sensor_memory", "memory", 14, "value", 7);

        assertThat(clip.sensor().memory(3)).isEqualTo(1025);
        assertThat(clip.sensor().memory(14)).isEqualTo(7);
        assertThat(bench.booked)
                .containsExactly(Map.entry("teds-" + clip.sensor().tedsId(), 2L));
        assertThat(clip.sensor().writes()).isEqualTo(2);
        awaitNumber("sensor_memory_writes", 2);
        awaitNumber("gross", 12.5);
    }

    @Test
    void aClientLeavesTheSensorOfAPlcsPressAloneUnlessTold() {
        plug(Map.of());
        bench.plcOwning(5);
        start("role: client", "");

        bench.run(Duration.ofSeconds(30));

        assertThat(bench.value(ID, "gross")).isNotNull();
        assertThat(bench.value(ID, "sensor_memory_1")).isNull();
    }

    @Test
    void aSwappedSensorBringsItsOwnIdAndMemories() {
        DigiClip clip = plug(Map.of());
        clip.sensor().setMemory(14, 1000);
        start(MASTER, "");
        awaitNumber("sensor_memory_14", 1000);

        clip.inject(Fault.SENSOR_SWAP);
        clip.sensor().setMemory(14, 3);

        awaitQuality("sensor_memory_14", Quality.STALE);
        assertThat(bench.value(ID, "teds_id")).isEqualTo(clip.sensor().tedsId().toString());
        awaitNumber("sensor_memory_14", 3);
    }
}
