package io.trunkline.simulator.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IoConnectionsTest {
    private static final String INPUTS = "1AC4FFFF0500";

    private final HandMaster master = new HandMaster();
    private final PlainDevice device = new PlainDevice();
    private final SlaveStack slave = master.bus.attach(SlaveStack.online(5, device));

    @Test
    void pollsAreIgnoredUntilThePacketRateIsSet() {
        master.expect("42E#004B03010300", "42B#00CB00");

        master.expect("42D#01");

        assertThat(device.events).isEmpty();
        assertThat(slave.violations()).singleElement().asString().contains("before the packet rate");
    }

    @Test
    void anEmptyPollIsIdleAndOneOfTheWrongSizeIsIgnored() {
        master.connect();

        master.expect("42D#", "3C5#" + INPUTS);
        master.expect("42D#0102");

        assertThat(device.events).containsExactly("idle");
        assertThat(slave.violations()).singleElement().asString().contains("got 2 bytes, and takes 1");
    }

    @Test
    void theWatchdogRunsForFourPacketRatesAfterAFirstPeriodOfTenSeconds() {
        master.connect();
        master.listen(9000);
        master.expect("42C#000E050201", "42B#008E03");
        master.expect("42D#01", "3C5#" + INPUTS);

        master.listen(390);
        assertThat(device.events).containsExactly("01");
        master.listen(10);
        assertThat(device.events).containsExactly("01", "timed out");

        master.expect("42D#01");
        master.expect("42C#00100502096400", "42B#00940CFF");
        master.expect("42C#004C030102", "42B#00CC");
        master.expect("42C#004B03010200", "42B#00CB00");
    }

    @ParameterizedTest
    @CsvSource({"01, 0", "03, 5"})
    void pollsDoNotFeedTheExplicitWatchdog(String action, int stateAfterwards) {
        master.connect();
        master.expect("42C#00 10 05 01 0C" + action, "42B#0090");

        for (int i = 0; i < 101; i++) {
            master.expect("42D#00", "3C5#" + INPUTS);
            master.listen(95);
        }
        assertThat(slave.connectionState(1)).isEqualTo(stateAfterwards);
        assertThat(slave.owner()).hasValue(0);

        master.listen(400);
        assertThat(slave.owner()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, 0001020304050607 4108090A0B0C0D0E 820F",
        "LOST_FRAGMENT, 0001020304050607 820F",
        "DOUBLED_FRAGMENT, 0001020304050607 4108090A0B0C0D0E 4108090A0B0C0D0E 820F",
        "SWAPPED_FRAGMENTS, 0001020304050607 820F 4108090A0B0C0D0E",
        "WRONG_SIZE, 0001020304050607 4108090A0B0C0D0E 820F00"
    })
    void longImagesGoInFragmentsWithTheFaultThatWasInjected(Fault fault, String frames) {
        device.inputs = Bytes.hex("0102030405060708090A0B0C0D0E0F");
        device.outputSize = 9;
        master.connect();
        device.inject(fault);

        List<String> replies = master.send("42D#00A1A2A3A4A5A6A7", "42D#81A8A9");

        assertThat(String.join(" ", replies).replace("3C5#", "")).isEqualTo(frames);
        assertThat(device.events).containsExactly("A1A2A3A4A5A6A7A8A9");
    }

    @Test
    void outputsWithAGapNeverReachTheDevice() {
        device.outputSize = 15;
        master.connect();

        assertThat(master.send("42D#0001020304050607", "42D#820F")).isEmpty();
        master.expect("42D#3F", "3C5#" + INPUTS);

        assertThat(device.events).containsExactly("idle");
    }

    @Test
    void onlyItsOwnersStrobeIsAnswered() {
        master.expect("42E#024B03010502", "42B#02CB00");
        master.expect("42C#02100503096400", "42B#02906400");

        master.expect("400#0000000000000000");
        master.expect("410#0000000000000000", "385#" + INPUTS);
    }

    @Test
    void aChangeIsSentAtOnceAndRepeatedOnceUnlessAcknowledged() {
        master.expect("42E#004B03011100", "42B#00CB00");
        master.expect("42C#0010050409E803", "42B#0090E803", "345#" + INPUTS);
        master.expect("42A#");
        assertThat(master.listen(500)).isEmpty();

        device.inputs = Bytes.of(7);

        assertThat(master.listen(900)).containsExactly("345#07", "345#07");
        assertThat(master.listen(110)).as("the heartbeat").containsExactly("345#07");
    }

    @Test
    void cyclicDataWithoutAcknowledgementsComeAtThePacketRateForEver() {
        master.expect("42E#004B03016100", "42B#00CB00");
        master.send("42C#00100504096400");

        assertThat(master.listen(20_000)).hasSize(200).containsOnly("345#" + INPUTS);
    }

    @Test
    void outputsBesideChangeOfStateHaveTheirOwnRateAndWatchdog() {
        master.expect("42E#004B03011100", "42B#00CB00");
        master.send("42C#00100504090000");
        master.send("42A#");
        master.expect("42C#00100502096400", "42B#00906400");

        master.expect("42D#01", "3C5#");
        master.listen(400);

        assertThat(device.events).containsExactly("01", "timed out");
        assertThat(slave.connectionState(2)).isEqualTo(4);
        assertThat(slave.connectionState(4)).isEqualTo(3);
    }

    @Test
    void aSilentLateOrRefusingSlaveRecovers() {
        master.connect();

        device.inject(Fault.SILENT);
        master.expect("42D#01");
        device.inject(Fault.REFUSING);
        master.expect("42C#000E010101", "42B#009402FF");
        device.inject(Fault.LATE);
        master.expect("42C#000E010101");
        device.inject(Fault.NONE);

        assertThat(master.listen(1490)).isEmpty();
        assertThat(master.listen(10)).containsExactly("42B#008E8903");
        master.expect("42D#02", "3C5#" + INPUTS);
        assertThat(device.events).containsExactly("02");
    }
}
