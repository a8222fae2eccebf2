package io.trunkline.devices.devicenet.remio;

import static io.trunkline.devices.devicenet.TablePort.at;
import static io.trunkline.devices.devicenet.TablePort.result;
import static io.trunkline.devices.devicenet.TablePort.setback;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.devices.Command;
import io.trunkline.devices.Controls.Effect;
import io.trunkline.devices.DeviceModel;
import io.trunkline.devices.Parameter;
import io.trunkline.devices.Point;
import io.trunkline.devices.Quality;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.devicenet.Driver;
import io.trunkline.devices.devicenet.TablePort;
import io.trunkline.devices.remio.Channel;
import io.trunkline.devices.remio.Variant;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemioTest {
    private final TablePort port = new TablePort();

    private static RemioModel model(String options) {
        return TablePort.read(RemioModel::read, options);
    }

    private static Identity identity(String name) {
        return new Identity(45, 0, 1, "2.1", 0x40000001L, name);
    }

    private Optional<Driver.IoPlan> connect(String name, int size, String statusWord, String options) {
        port.identity = Optional.of(identity(name));
        port.sizes = new IoSizes(size, size);
        port.put("100/100/1", statusWord);
        port.put("3/1/1", "20");
        return port.connect(model(options));
    }

    private CompletableFuture<Effect> set(String point, int value) {
        return port.command("set_output", "point", point, "value", value);
    }

    @ParameterizedTest
    @CsvSource({"REMIO,6,0000,basic", "REM16,22,0001,16-tpo", "REM32,38,0003,32-tpo", "REM48,54,0007,48-tpo"})
    void theNameTellsTheVariantWhateverTheProductCode(String name, int size, String word, String variant) {
        Driver.IoPlan plan = connect(name, size, word, "").orElseThrow();

        assertThat(plan.safeOutput()).isEqualTo(Bytes.zeros(size));
        assertThat(port.facts).containsEntry("variant", variant);
        assertThat(port.described.orElseThrow().points())
                .filteredOn(point -> point.name().matches("tpo_\\d+"))
                .hasSize(size - 6);
        assertThat(port.value("config_fault")).isEqualTo(false);
    }

    @Test
    void anotherProductOrVariantIsAMismatch() {
        assertThat(model("").mismatch(identity("TE10P")).orElseThrow()).contains("not a REMIO");
        assertThat(model("").mismatch(new Identity(1, 0, 1, "2.1", 1, "REMIO"))).isPresent();
        assertThat(model("variant: basic").mismatch(identity("REM32")).orElseThrow())
                .contains("32-tpo, not basic");
        assertThat(model("variant: 32-TPO").mismatch(identity("REM32"))).isEmpty();
    }

    @Test
    void aPollOfAnotherSizeThanTheNameMeansGetsNoOutput() {
        assertThatThrownBy(() -> connect("REM16", 38, "0001", "")).hasMessageContaining("38 bytes in");
    }

    @Test
    void portsLieInTheOrder135246() {
        connect("REM16", 22, "0001", "");

        port.driver().onInput(Bytes.hex("010305020486 FF" + "00".repeat(14) + "10"));

        assertThat(IntStream.rangeClosed(1, 6)
                        .mapToObj(n -> port.value("port_" + n))
                        .toList())
                .isEqualTo(List.of(1L, 2L, 3L, 4L, 5L, 0x86L));
        assertThat(port.value("port_6_bit_7")).isEqualTo(true);
        assertThat(port.value("port_6_bit_0")).isEqualTo(false);
        assertThat(port.value("tpo_1")).isEqualTo(255L);
        assertThat(port.value("tpo_16")).isEqualTo(16L);
        assertThat(port.value("tpo_1_commanded")).isEqualTo(0L);
        assertThatThrownBy(() -> port.driver().onInput(Bytes.zeros(6))).hasMessageContaining("6 bytes");
    }

    @Property(tries = 200, seed = "7")
    void settingAChannelChangesItsBitsAndNoOthers(
            @ForAll @IntRange(max = 101) int index, @ForAll @IntRange(max = 255) int number, @ForAll long seed) {
        byte[] bytes = new byte[54];
        new Random(seed).nextBytes(bytes);
        Bytes image = Bytes.copyOf(bytes);
        Channel channel = Variant.TPO_48.channels().get(index);

        Bytes changed = channel.with(image, number & channel.highest());

        assertThat(channel.numberIn(changed)).isEqualTo(number & channel.highest());
        assertThat(channel.with(changed, channel.numberIn(image))).isEqualTo(image);
    }

    @Test
    void anOutputIsDoneOnceItsPollHasBeenAnswered() {
        connect("REMIO", 6, "0000", "");
        result(set("port_3", 0x10));
        CompletableFuture<Boolean> reply = new CompletableFuture<>();
        port.pollReply = () -> reply;

        CompletableFuture<Effect> outcome = set("port_3_bit_0", 1);

        assertThat(outcome).isNotDone();
        reply.complete(true);
        assertThat(result(outcome)).isEqualTo(new Effect(Map.of("port_3_bit_0", false), Map.of("port_3_bit_0", true)));
        assertThat(port.polls).containsExactly("001000000000", "001100000000");
        assertThat(port.value("port_3_commanded")).isEqualTo(0x11L);
    }

    @ParameterizedTest
    @CsvSource({
        "REM16,22,0001,'',tpo_17,1,it has no tpo_17",
        "REM16,22,0001,'',port_1,1,ports_on_tpo_unit",
        "REMIO,6,0000,'',port_1_bit_0,2,use 0 to 1",
        "REMIO,6,0000,'',port_2,1,sw1_1_for_outputs",
        "REMIO,6,0008,'sw1_1_for_outputs: off',port_4_bit_1,1,is an input while switch SW1.1 is on",
        "REMIO,6,0000,'sw1_1_for_outputs: on',port_6,1,is an input while switch SW1.1 is off",
        "REMIO,6,0000,'',status_word,1,is not an output"
    })
    void rule11WhatIsAbsentOrUncheckedIsRefused(
            String name, int size, String word, String options, String point, int value, String reason) {
        connect(name, size, word, options);

        assertThat(setback(set(point, value))).startsWith("REFUSED").contains(reason);
        assertThat(port.driver().output()).isEqualTo(Bytes.zeros(size));
    }

    @Test
    void optionsOpenThePortsOnceTheyHaveBeenChecked() {
        connect("REM16", 22, "0001", "sw1_1_for_outputs: off, ports_on_tpo_unit: true");

        result(set("port_2", 9));

        assertThat(port.driver().output().slice(0, 6)).isEqualTo(Bytes.hex("000000090000"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0100", "01"})
    void rule11AUnitWhoseZeroMayBeOnIsOnlyRead(String word) {
        IntStream.rangeClosed(1, 6).forEach(n -> port.put("100/" + n + "/1", "0" + n));

        assertThat(connect("REMIO", 6, word, "")).isEmpty();
        port.refresh(1);

        assertThat(port.remarks.get("logic")).contains("inverted");
        assertThat(port.value("port_2")).isEqualTo(4L);
        assertThat(setback(set("port_1", 1))).contains("accept_inverted_logic");
        assertThat(port.polls).isEmpty();
    }

    @Test
    void aUnitThatGivesItsStatusWordAsOneByteIsPolled() {
        assertThat(connect("REMIO", 6, "00", "")).isPresent();
    }

    @Test
    void acceptedInvertedLogicIsNotInvertedAgain() {
        connect("REMIO", 6, "0100", "accept_inverted_logic: true");

        result(set("port_1", 1));
        port.driver().onInput(Bytes.hex("0100000F0000"));

        assertThat(port.polls).containsExactly("010000000000");
        assertThat(port.value("port_2")).isEqualTo(15L);
        assertThat(port.value("logic_inverted")).isEqualTo(true);
    }

    @Test
    void rule4OutputsStartFromZeroOnEveryConnection() {
        RemioModel model = model("");
        connect("REM16", 22, "0001", "");
        port.connect(model);
        result(set("tpo_3", 200));

        port.connect(model);
        port.driver().onInput(Bytes.hex("C8".repeat(22)));

        assertThat(port.driver().output()).isEqualTo(Bytes.zeros(22));
        assertThat(port.value("tpo_3_commanded")).isEqualTo(0L);
    }

    @Test
    void rule6AnOutputWhoseReplyWasLostIsNotSentAgain() {
        connect("REM16", 22, "0001", "");
        port.pollReply = () -> CompletableFuture.failedFuture(new Setback(Setback.Kind.UNKNOWN, "no reply"));

        assertThat(setback(set("tpo_1", 200))).isEqualTo("UNKNOWN: no reply");
        assertThat(port.driver().output()).isEqualTo(Bytes.zeros(22));
    }

    @Test
    void rule5AllOffOvertakesAnOutputThatIsUnderWay() {
        connect("REM16", 22, "0001", "");
        CompletableFuture<Boolean> reply = new CompletableFuture<>();
        port.pollReply = () -> reply;
        CompletableFuture<Effect> heating = set("tpo_1", 200);

        CompletableFuture<Effect> off = port.command("all_off");
        reply.complete(true);

        assertThat(port.driver().isUrgent("all_off")).isTrue();
        assertThat(port.driver().isUrgent("set_output")).isFalse();
        assertThat(result(off)).isEqualTo(new Effect(Map.of("tpo_1", 200L), Map.of("tpo_1", 0L)));
        assertThat(setback(heating)).startsWith("FAILED");
        assertThat(port.driver().output()).isEqualTo(Bytes.zeros(22));
    }

    @Test
    void rule3AClientReadsEverythingAndWritesNothing() {
        port.beClient();
        IntStream.rangeClosed(1, 22).forEach(n -> port.put("100/" + n + "/1", "%02X".formatted(n)));
        port.put("5/2/1", "04");
        port.put("1/1/5", "0004");
        connect("REM16", 22, "0001", "");

        port.refresh(2);

        assertThat(port.value("tpo_16")).isEqualTo(22L);
        assertThat(port.value("comm_fault")).isEqualTo(true);
        assertThat(port.value("device_fault")).isEqualTo(true);
        assertThat(port.value("watchdog_armed")).isEqualTo(false);
        assertThat(List.of(
                        set("tpo_1", 1),
                        port.command("all_off"),
                        port.command("restart"),
                        port.command("set_mac_id", "mac_id", 3)))
                .allSatisfy(outcome -> assertThat(setback(outcome)).startsWith("REFUSED"));
        assertThat(port.writes()).isEmpty();
        assertThat(port.polls).isEmpty();
    }

    @Test
    void aListenerTakesTheVariantFromTheImageAndTheCommandsFromThePlc() {
        port.beListener();
        assertThat(port.connect(model("")).orElseThrow().sizes()).isEmpty();

        port.driver().onInput(Bytes.zeros(38));
        port.driver().onOverheardOutput(Bytes.zeros(37).plus(Bytes.of(99)));
        port.driver().onOverheard(at("100/100/1"), Bytes.hex("000B"));

        assertThat(port.facts).containsEntry("variant", "32-tpo");
        assertThat(port.value("tpo_32_commanded")).isEqualTo(99L);
        assertThat(port.value("sw1_1_on")).isEqualTo(true);
        port.driver().onOverheardOutput(Bytes.EMPTY);
        assertThat(port.points).containsEntry("tpo_32_commanded", Reading.none(Quality.INVALID));
    }

    @Test
    void rule9TheAddressIsWrittenOnlyWhenItDiffersAndWithAllOff() {
        connect("REMIO", 6, "0000", "");
        result(set("port_1", 1));

        result(port.command("set_mac_id", "mac_id", 32));
        assertThat(port.writes()).isEmpty();
        result(port.command("set_mac_id", "mac_id", 7));

        assertThat(port.writes()).containsExactly("3/1/1=07");
        assertThat(port.polls).endsWith("000000000000");
        assertThat(port.booked).containsExactly(Map.entry("remio-40000001-address", 1L));
    }

    @Test
    void rule7WhatCutsCommunicationIsHazardous() {
        assertThat(model("").commands())
                .filteredOn(Command::hazardous)
                .extracting(Command::name)
                .containsExactly("set_mac_id", "restart");
    }

    @Test
    void nothingThatIsOfferedWritesTheFactoryInstances100And101() {
        connect("REM48", 54, "0007", "sw1_1_for_outputs: off, ports_on_tpo_unit: true");
        DeviceModel unit = port.described.orElseThrow();
        List<String> names = Stream.of(
                        unit.points().stream().map(Point::name),
                        unit.parameters().stream().map(Parameter::name),
                        Stream.of("tpo_94", "tpo_95"))
                .flatMap(Function.identity())
                .toList();

        for (String name : names) {
            for (Command command : unit.commands()) {
                setback(port.command(command.name(), "point", name, "value", 1, "mac_id", 32));
            }
            assertThat(setback(port.driver().writeParameter(name, BigDecimal.ONE)))
                    .startsWith("REFUSED");
        }
        port.refresh(5);

        assertThat(port.writes()).containsOnly("service 05 of 01:01");
        assertThat(port.polls).hasSizeGreaterThan(102).allMatch(image -> image.length() == 2 * 54);
    }
}
