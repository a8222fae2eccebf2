package io.trunkline.simulator.devicenet.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice;
import io.trunkline.simulator.devicenet.SimulatedDevice.Channel;
import io.trunkline.simulator.devicenet.digiclip.DigiClip;
import io.trunkline.simulator.devicenet.tesys.TesysU;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StrayRequestsTest {
    @Property(tries = 20, seed = "7")
    void aStarterAnswersWhateverItIsAsked(@ForAll long seed) {
        TesysU unit = TesysU.of(Map.of("variant", "c-mu-r", "interface_class", "0xC6"), 1);
        ask(unit, new Random(seed), List.of(4, 5, 0x29, 0x2C, 0x68, 0x6A, 0x6B, 0x6C, 0xC6), 2, 42);
    }

    @Property(tries = 20, seed = "7")
    void anAmplifierAnswersWhateverItIsAsked(@ForAll long seed) {
        ask(DigiClip.of(Map.of(), 1), new Random(seed), List.of(5, 100, 101, 102, 103, 104, 106, 107, 199), 12, 9);
    }

    private static void ask(
            SimulatedDevice device, Random random, List<Integer> classes, int instances, int attributes) {
        Workbench bench = new Workbench(device);
        for (int i = 0; i < 2000; i++) {
            int classId = classes.get(random.nextInt(classes.size()));
            long value = random.nextBoolean() ? random.nextInt(12) : random.nextLong();
            Bytes data = Bytes.of(1 + random.nextInt(attributes)).plus(Bytes.ofNumber(value, random.nextInt(5)));
            int service = random.nextBoolean() ? 0x0E : 0x10;

            boolean answered = device.serve(service, classId, 1 + random.nextInt(instances), data)
                    .isPresent();

            assertThat(answered || classId == 5).isTrue();
            byte[] outputs = new byte[device.consumedSize()];
            random.nextBytes(outputs);
            device.consume(Bytes.copyOf(outputs));
            bench.pass(0.01);
            assertThat(device.produce(Channel.POLL).size()).isBetween(1, 16);
        }
    }

    @Test
    void whatBelongsToTheStackIsLeftToIt() {
        for (SimulatedDevice device : List.of(TesysU.of(Map.of(), 1), DigiClip.of(Map.of(), 1))) {
            assertThat(device.serve(0x0E, 1, 1, Bytes.of(1))).isEmpty();
            assertThat(device.serve(0x10, 5, 2, Bytes.of(9, 100, 0))).isEmpty();
            assertThat(device.serve(0x05, 5, 2, Bytes.EMPTY)).isEmpty();
        }
    }

    @Test
    void anImpossibleOptionIsRefusedWithWhatWouldDo() {
        assertThatThrownBy(() -> DigiClip.of(Map.of("variant", "df32dn"), 1))
                .hasMessage("a simulated digiclip cannot have variant: df32dn; use one of [df30dn, df31dn]");
        assertThatThrownBy(() -> TesysU.of(Map.of("output_assembly", "54"), 1))
                .hasMessageContaining("[2, 3, 4, 5, 100");
        assertThatThrownBy(() -> TesysU.of(Map.of("interface_class", "0x6A"), 1))
                .hasMessageContaining("no registers");
        assertThatThrownBy(() -> TesysU.of(Map.of("full_load_current", "much"), 1))
                .hasMessageContaining("amperes");
    }
}
