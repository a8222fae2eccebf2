package io.trunkline.simulator.devicenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.fieldbus.link.CanFrame;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulatedCanBusTest {
    private final SimulatedCanBus bus = new SimulatedCanBus(125_000);
    private final SimulatedCanBus.Link one = bus.link();
    private final SimulatedCanBus.Link other = bus.link();

    @Test
    void theLowestIdentifierWinsButEachNodeKeepsItsOrder() throws IOException {
        one.write(List.of(CanFrame.parse("300#"), CanFrame.parse("100#")));
        other.write(CanFrame.parse("200#0102030405060708"));

        bus.run(Duration.ofSeconds(1));

        assertThat(bus.history())
                .extracting(sent -> sent.frame().id() + " at " + sent.nanos() / 1000)
                .containsExactly("512 at 888", "768 at 1264", "256 at 1640");
    }

    @Test
    void aReadMovesTheClockToTheNextFrameOrToItsTimeOut() throws IOException {
        one.write(CanFrame.parse("100#"));

        assertThat(other.read(1_000_000)).contains(CanFrame.parse("100#"));
        assertThat(bus.nanos()).isEqualTo(376_000);
        assertThat(one.read(1_000_000)).as("its own frame").isEmpty();
        assertThat(bus.nanos()).isEqualTo(1_376_000);
    }

    @Test
    void aClosedLinkStillSendsWhatItWasGivenAndAFailedOneDoesNot() throws IOException {
        one.write(CanFrame.parse("100#"));
        other.write(CanFrame.parse("200#"));

        one.close();
        other.busOff();
        bus.run(Duration.ofSeconds(1));

        assertThat(bus.frames()).containsExactly(CanFrame.parse("100#"));
        assertThatThrownBy(() -> other.read(0)).isInstanceOf(IOException.class).hasMessageContaining("bus-off");
    }

    @Test
    void itKeepsOnlyTheLatestFrames() throws IOException {
        bus.keepFrames(1);
        one.write(List.of(CanFrame.parse("100#"), CanFrame.parse("101#")));

        bus.run(Duration.ofSeconds(1));

        assertThat(bus.frames()).containsExactly(CanFrame.parse("101#"));
    }
}
