package io.trunkline.devices.devicenet.tesys;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class TesysSequenceTest {
    private static final List<String> COMMANDS =
            List.of("run_forward", "run_reverse", "stop", "reset_fault", "ack_comm_loss");

    /** Steps 0 to 4 are commands, which may overlap, 5 to 7 are what the starter shows, and 8 is a pause. */
    @Property(seed = "704", tries = 200)
    void rule4RunBitGoesOutAloneAndOnlyToAHealthyStarter(
            @ForAll @Size(max = 40) List<@IntRange(min = 0, max = 8) Integer> steps) throws Exception {
        FakeStarter starter = new FakeStarter();
        starter.assemblies(110, 8, 100, 6);
        List<Bytes> images = List.of(
                Bytes.hex("0100 0000 0000 0900"), Bytes.hex("1400 0000 0000 0A00"), Bytes.hex("0900 0000 0080 0900"));
        starter.input = images.get(0);
        starter.connect("");
        List<CompletableFuture<?>> commands = new ArrayList<>();

        for (int step : steps) {
            if (step < COMMANDS.size()) {
                commands.add(starter.driver().command(COMMANDS.get(step), Map.of()));
            } else if (step < 8) {
                starter.input = images.get(step - COMMANDS.size());
            }
            starter.pass(step == 8 ? 200 : 20);

            Bytes output = starter.driver().output();
            if ((output.get(0) & 3) != 0) {
                assertThat(output.get(0) & 3).isNotEqualTo(3);
                assertThat(starter.input).isEqualTo(images.get(0));
            }
        }

        starter.pass(3000);
        assertThat(commands).allMatch(CompletableFuture::isDone);
    }
}
