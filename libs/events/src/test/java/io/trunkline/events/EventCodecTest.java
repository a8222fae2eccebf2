package io.trunkline.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EventCodecTest {
    private static final Instant TIME = Instant.parse("2026-12-21T10:00:00.123Z");
    private static final Schema EVENT = schema("event.schema.json");

    private static Schema schema(String file) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Event.class.getResourceAsStream(file));
    }

    private static String encode(Fact fact) {
        return new String(EventCodec.encode(new Event("line-1", "ovens", "e1", 7, TIME, fact)), UTF_8);
    }

    private static String envelope(String type, String data) {
        return """
                {"type":"%s","agent":"line-1","bus":"ovens","epoch":"e1","sequence":7,\
                "time":"2026-12-21T10:00:00.123Z","data":%s}""".formatted(type, data);
    }

    /** These texts are what is released: each must stay readable, and mean the same. */
    static Stream<Arguments> released() {
        Descriptor descriptor = new Descriptor(
                "meter",
                21,
                "yard",
                Map.of("line", "1"),
                List.of(new Descriptor.PointDefinition("flow", "float32", "Flow", "m3/h", 0.5)),
                List.of(new Descriptor.CommandDefinition(
                        "dose",
                        "Dose",
                        List.of(new Descriptor.ArgumentDefinition("tank", "string", null, null, List.of("a"), true)),
                        false)),
                List.of(new Descriptor.ParameterDefinition(
                        "setpoint",
                        "uint16",
                        null,
                        null,
                        BigDecimal.ZERO,
                        null,
                        true,
                        List.of(new Descriptor.Choice(0, "off")),
                        List.of("raw"))));
        Fact.BusMeasured.Station station =
                new Fact.BusMeasured.Station("m", 21, Connection.ONLINE, Map.of("replies", 3L));
        return Stream.of(
                Arguments.of(
                        new Fact.BusDescribed("modbus-rtu", "master", "serial:x", 9600, "none", 250, List.of("m")),
                        "bus_described",
                        """
                        {"protocol":"modbus-rtu","role":"master","link":"serial:x","baud":9600,"writes":"none",\
                        "scan_ms":250,"devices":["m"]}"""),
                Arguments.of(new Fact.DeviceDescribed("m", descriptor), "device_described", """
                        {"device":"m","descriptor":{"type":"meter","address":21,"area":"yard","labels":{"line":"1"},\
                        "points":[{"name":"flow","type":"float32","label":"Flow","unit":"m3/h","deadband":0.5}],\
                        "commands":[{"name":"dose","label":"Dose",\
                        "arguments":[{"name":"tank","type":"string","choices":["a"],"required":true}],\
                        "hazardous":false}],\
                        "parameters":[{"name":"setpoint","type":"uint16","min":0,"hazardous":true,\
                        "choices":[{"value":0,"label":"off"}],"traits":["raw"]}]}}"""),
                Arguments.of(new Fact.DeviceIdentified("m", Map.of("name", "L")), "device_identified", """
                        {"device":"m","identity":{"name":"L"}}"""),
                Arguments.of(
                        new Fact.ConnectionChanged("m", Connection.OFFLINE, "no reply"), "connection_changed", """
                        {"device":"m","connection":"offline","detail":"no reply"}"""),
                Arguments.of(
                        new Fact.DeviceSampled("m", Map.of("flow", new Sample(null, Quality.UNDER_RANGE))),
                        "device_sampled",
                        """
                        {"device":"m","points":{"flow":{"quality":"under_range"}}}"""),
                Arguments.of(new Fact.HeartbeatSent("r1", 1000), "heartbeat_sent", """
                        {"run":"r1","uptime_ms":1000}"""),
                Arguments.of(
                        new Fact.BusMeasured(
                                "scanning",
                                null,
                                0.25,
                                250.5,
                                Map.of("replies", 3L),
                                List.of(station),
                                List.of(21),
                                List.of(new Fact.BusMeasured.OtherStation(7, Map.of("timeouts", 1L)))),
                        "bus_measured",
                        """
                        {"state":"scanning","load":0.25,"cycle_time_ms":250.5,"counts":{"replies":3},\
                        "stations":[{"device":"m","address":21,"connection":"online","counts":{"replies":3}}],\
                        "live_list":[21],"other_stations":[{"address":7,"counts":{"timeouts":1}}]}"""),
                Arguments.of(new Fact.EventsDropped(9, TIME), "events_dropped", """
                        {"count":9,"since":"2026-12-21T10:00:00.123Z"}"""));
    }

    @ParameterizedTest
    @MethodSource("released")
    void eachFactKeepsItsFormAndFitsTheSchema(Fact fact, String type, String data) throws UnreadableException {
        String json = envelope(type, data);

        assertThat(encode(fact)).isEqualTo(json);
        assertThat(EventCodec.decode(json.getBytes(UTF_8)).fact()).isEqualTo(fact);
        assertThat(EVENT.validate(json, InputFormat.JSON)).isEmpty();
    }

    @Test
    void aRejectionFitsItsSchema() {
        Rejection rejection = new Rejection("twin", TIME, "why", Topics.EVENTS, 0, 1, null, "AA==", 1);

        assertThat(schema("rejection.schema.json")
                        .validate(Json.MAPPER.writeValueAsString(rejection), InputFormat.JSON))
                .isEmpty();
    }

    @Test
    void numbersAreWrittenInTheirShortestForm() {
        assertThat(Json.MAPPER.writeValueAsString(
                        List.of(200.1f, 1.1884683E13f, 2e23, new BigInteger("18446744073709551615"))))
                .isEqualTo("[200.1,1.1884683E13,2.0E23,18446744073709551615]");
    }

    @Test
    void fieldsAndTypesOfALaterVersionAreIgnored() throws UnreadableException {
        String newField = envelope("heartbeat_sent", "{\"run\":\"r\",\"uptime_ms\":1,\"mood\":[1]}");

        assertThat(EventCodec.decode(newField.getBytes(UTF_8)).fact()).isEqualTo(new Fact.HeartbeatSent("r", 1));
        assertThat(EventCodec.decode(envelope("bus_painted", "7").getBytes(UTF_8))
                        .fact())
                .isEqualTo(new Fact.Unknown());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"points":{}}                                               | device is missing
            {"device":"a/b","points":{}}                                | device is not an id
            {"device":"m","points":{"x":{"value":1,"quality":"fine"}}}  | points.x.quality must be one of [good,
            {"device":"m","points":{"x":{"quality":"good"}}}            | points.x: value must be given
            {"device":"m","points":{"x":{"value":[],"quality":"good"}}} | points.x: value is not a finite number
            {"device":"m","points":[]}                                  | points is missing or of the wrong type
            null                                                        | data is missing
            """)
    void whatTheSchemaForbidsIsUnreadableWithItsCause(String data, String reason) {
        String json = envelope("device_sampled", data);

        assertThatThrownBy(() -> EventCodec.decode(json.getBytes(UTF_8))).hasMessageStartingWith(reason);
        assertThat(EVENT.validate(json, InputFormat.JSON)).isNotEmpty();
    }

    @Property(seed = "8", tries = 3000)
    void aDamagedRecordIsReadOrUnreadableAndNothingElse(@ForAll Random random) {
        List<Arguments> all = released().toList();
        byte[] json =
                encode((Fact) all.get(random.nextInt(all.size())).get()[0]).getBytes(UTF_8);
        json[random.nextInt(json.length)] =
                (byte) (random.nextBoolean() ? random.nextInt() : "e-[{\"9".charAt(random.nextInt(6)));

        try {
            assertThat(EventCodec.decode(json).sequence()).isPositive();
        } catch (UnreadableException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("io.trunkline");
        }
    }
}
