package io.trunkline.simulator.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.devicenet.SimulatedDevice.Channel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatedPlcTest {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final HandMaster client = new HandMaster();
    private final SimulatedCanBus bus = client.bus;
    private final PlainDevice device = new PlainDevice();
    private final SimulatedPlc plc = bus.attach(new SimulatedPlc(0, Duration.ofMillis(50)));

    private void awaitInputs() {
        assertThat(bus.runUntil(() -> plc.inputs(5).equals(Optional.of(device.inputs)), PATIENCE))
                .isTrue();
    }

    private List<String> ask(String request) {
        client.listen(0);
        return client.send(request).stream()
                .filter(frame -> frame.startsWith("745#") || frame.startsWith("605#"))
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Channel.class)
    void itKeepsEachKindOfConnectionAlive(Channel channel) {
        SlaveStack slave = bus.attach(new SlaveStack(5, device));
        plc.own(5, channel);
        awaitInputs();

        bus.run(Duration.ofSeconds(30));
        device.inputs = Bytes.hex("010203040506");

        awaitInputs();
        assertThat(slave.owner()).hasValue(0);
        assertThat(device.events).doesNotContain("timed out", "released");
        assertThat(bus.violations()).isEmpty();
    }

    @Property(seed = "3", tries = 40)
    void imagesOfAnySizeCrossInAnyBodyFormat(
            @ForAll @IntRange(min = 1, max = 500) int size,
            @ForAll @IntRange(max = 3) int format,
            @ForAll boolean ucmm) {
        SimulatedCanBus fresh = new SimulatedCanBus(500_000);
        PlainDevice slave = new PlainDevice();
        slave.format = format;
        slave.ucmm = ucmm;
        slave.outputSize = size;
        slave.inputs = Bytes.of(IntStream.range(0, size).toArray());
        fresh.attach(SlaveStack.online(5, slave));
        SimulatedPlc master =
                fresh.attach(SimulatedPlc.online(0, Duration.ofMillis(100)).own(5));
        master.setOutputs(5, slave.inputs);

        fresh.run(Duration.ofSeconds(1));

        assertThat(master.inputs(5)).contains(slave.inputs);
        assertThat(slave.events).containsOnly(slave.inputs.toString());
        assertThat(fresh.violations()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"SILENT", "POWER_CYCLE"})
    void itGetsALostSlaveBack(Fault fault) {
        bus.attach(SlaveStack.online(5, device));
        plc.own(5);
        awaitInputs();

        device.inject(fault);
        bus.run(Duration.ofSeconds(1));
        assertThat(plc.inputs(5)).isEmpty();
        device.inject(Fault.NONE);

        awaitInputs();
    }

    @Test
    void itAnswersUcmmForItsGroup2OnlySlaveButPassesOnNoRelease() {
        SlaveStack slave = bus.attach(SlaveStack.online(5, device));
        plc.own(5);
        awaitInputs();

        assertThat(ask("789#05 4B 00 30")).containsExactly("745#09CB00000A00");
        assertThat(ask("609#45 0E 01 01 07")).containsExactly("605#C9008E075472756E");
        assertThat(ask("609#C5 C0 00")).containsExactly("605#C9816B2D31");
        assertThat(ask("609#C5 C1 00")).isEmpty();
        assertThat(ask("609#05 0E 05 0A 09")).containsExactly("605#098EC409");
        assertThat(bus.violations()).isEmpty();

        assertThat(ask("609#05 4C 03 01 03")).containsExactly("605#09940C01");
        assertThat(slave.owner()).hasValue(0);
        assertThat(bus.violations()).singleElement().asString().contains("client 9 tried");
    }
}
