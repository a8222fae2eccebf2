package io.trunkline.edge.devicenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.devices.Point;
import io.trunkline.events.Connection;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.devicenet.Remio;
import io.trunkline.simulator.devicenet.SlaveStack;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The REMIO's driver against its simulator, through the agent's own DeviceNet code. */
class RemioOnTheBusTest {
    private static final String ID = "zones";
    private static final String MASTER = "role: master, writes: all";

    private final DeviceNetBench bench = new DeviceNetBench();

    private static Remio unit(String variant) {
        return Remio.of(Map.of("variant", variant), 1);
    }

    private void start(String bus, String options) {
        bench.start(bus, "{id: zones, type: remio, address: 32, options: {" + options + "}}")
                .online(ID);
    }

    private void set(String point, int value) {
        bench.command(ID, "set_output", "point", point, "value", value);
    }

    private void awaitValue(String point, Object value) {
        bench.until(() -> String.valueOf(bench.value(ID, point)).equals(value.toString()));
    }

    @AfterEach
    void theWireSawNothingAgainstTheProtocol() {
        assertThat(bench.bus.violations()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"basic,0,port_5,2", "16-tpo,16,tpo_16,21", "32-tpo,32,tpo_32,37", "48-tpo,48,tpo_48,53"})
    void aMasterDetectsEachVariantAndSetsItsLastOutput(String variant, int tpos, String point, int offset) {
        Remio remio = bench.plug(32, unit(variant));
        start(MASTER, "");

        set(point, 200);

        assertThat(remio.outputs())
                .isEqualTo(Bytes.zeros(offset).plus(Bytes.of(200)).plus(Bytes.zeros(5 + tpos - offset)));
        awaitValue(point, 200);
        awaitValue(point + "_commanded", 200);
        awaitValue("watchdog_armed", true);
        assertThat(bench.identity(ID)).containsEntry("variant", variant);
        assertThat(bench.device(ID).points())
                .extracting(Point::name)
                .filteredOn(name -> name.matches("tpo_\\d+"))
                .hasSize(tpos);
        assertThat(remio.factoryWrites()).isEmpty();
    }

    static Stream<Arguments> variantsBesideAPlc() {
        return Stream.of("basic", "16-tpo", "32-tpo", "48-tpo")
                .flatMap(variant -> Stream.of(
                        Arguments.of(variant, "role: client, writes: all", ""),
                        Arguments.of(variant, "role: listen", ""),
                        Arguments.of(variant, "role: listen", "variant: " + variant)));
    }

    @ParameterizedTest
    @MethodSource("variantsBesideAPlc")
    void eachVariantIsFollowedBesideAPlc(String variant, String role, String options) {
        Remio remio = bench.plug(32, unit(variant));
        int size = remio.outputs().size();
        bench.plcOwning(32).setOutputs(32, Bytes.zeros(size - 1).plus(Bytes.of(77)));

        start(role, options);

        String last = size == 6 ? "port_6" : "tpo_" + (size - 6);
        awaitValue(last, 77);
        awaitValue(last + "_commanded", 77);
        assertThat(bench.identity(ID)).containsEntry("variant", variant);
    }

    @Test
    void rule3AClientLeavesTheOutputsToThePlc() {
        Remio remio = bench.plug(32, unit("16-tpo"));
        bench.plcOwning(32).setOutputs(32, Bytes.hex("00000000000009"));
        start("role: client, writes: all", "");

        assertThatThrownBy(() -> set("tpo_1", 1)).hasMessageContaining("the outputs are the PLC's");
        assertThatThrownBy(() -> bench.command(ID, "all_off")).hasMessageContaining("the outputs are the PLC's");

        assertThat(remio.tpo(1)).isEqualTo(9);
    }

    @Test
    void theSwitchDecidesWhetherTheLowerPortsAreReadOrSet() {
        Remio remio = bench.plug(32, unit("basic"));
        start(MASTER, "sw1_1_for_outputs: off");
        set("port_4_bit_3", 1);
        assertThat(remio.port(4)).isEqualTo(8);

        remio.setSwitch(true);
        remio.setInput(2, 0x81);
        remio.inject(Fault.POWER_CYCLE);

        bench.until(() -> bench.connection(ID) != Connection.ONLINE);
        bench.online(ID);
        awaitValue("port_2_bit_7", true);
        assertThatThrownBy(() -> set("port_4", 1)).hasMessageContaining("is an input");
    }

    @Test
    void rule11AnInvertedUnitIsReadAndNeverPolled() {
        Remio remio = bench.plug(32, unit("48-tpo"));
        remio.setInverted(true);

        start(MASTER, "");

        awaitValue("tpo_48", 0);
        assertThat(bench.detail(ID)).contains("accept_inverted_logic");
        assertThat(bench.sent).noneMatch(frame -> frame.id() == 0x405 + 8 * 32);
    }

    @Test
    void rule4HeatersStayOffAfterAPowerCycleAndAfterAnAgentRestart() {
        Remio remio = bench.plug(32, unit("48-tpo"));
        start(MASTER, "");
        set("tpo_7", 255);

        remio.inject(Fault.POWER_CYCLE);
        bench.until(() -> bench.connection(ID) != Connection.ONLINE);
        bench.online(ID).run(Duration.ofSeconds(1));
        assertThat(remio.tpo(7)).isZero();
        awaitValue("tpo_7_commanded", 0);

        set("tpo_7", 255);
        bench.restart().online(ID).run(Duration.ofSeconds(1));
        assertThat(remio.tpo(7)).isZero();
    }

    @Test
    void rule5TheWatchdogSwitchesOffWhenTheAgentDies() {
        Remio remio = bench.plug(32, unit("16-tpo"));
        start(MASTER, "");
        set("tpo_1", 255);

        bench.session.close();
        bench.bus.run(Duration.ofMillis(2500));

        assertThat(remio.tpo(1)).isZero();
    }

    @Test
    void allOffZeroesEveryOutput() {
        Remio remio = bench.plug(32, unit("32-tpo"));
        start(MASTER, "");
        set("tpo_1", 10);
        set("tpo_32", 20);

        assertThat(bench.command(ID, "all_off").before()).containsOnlyKeys("tpo_1", "tpo_32");
        assertThat(remio.outputs()).isEqualTo(Bytes.zeros(38));
    }

    @Test
    void theUnitMovesToItsNewMacId() {
        SlaveStack stack = bench.bus.attach(SlaveStack.online(32, unit("basic")));
        start(MASTER, "");

        bench.command(ID, "set_mac_id", "mac_id", 9);

        bench.until(() -> stack.mac() == 9 && stack.isOnline() && bench.connection(ID) == Connection.OFFLINE);
    }

    @Test
    void aRestartLeavesTheOutputsOff() {
        Remio remio = bench.plug(32, unit("basic"));
        start(MASTER, "");
        set("port_1", 3);

        bench.command(ID, "restart");

        bench.until(() -> bench.connection(ID) != Connection.ONLINE);
        bench.online(ID);
        assertThat(remio.port(1)).isZero();
    }
}
