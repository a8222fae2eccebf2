package io.trunkline.simulator.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.simulator.Fault;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplicitMessagesTest {
    private final HandMaster master = new HandMaster();
    private final PlainDevice device = new PlainDevice();

    private SlaveStack online() {
        return master.bus.attach(SlaveStack.online(5, device));
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "40"})
    void theDigiclipManualsWorkedFramesComeOutByteForByte(String toggle) {
        device.attributes.put(List.of(0x65, 1, 1), Bytes.ofNumber(2_383_401, 4));
        online();

        master.expect("42E#" + toggle + "4B 03 01 03 00", "42B#" + toggle + "CB 00");
        master.expect("42C#" + toggle + "10 05 01 09 00 00", "42B#" + toggle + "90 00 00");
        master.expect("42C#" + toggle + "10 05 02 09 00 00", "42B#" + toggle + "90 00 00");
        master.expect("42D#00", "3C5#1A C4 FF FF 05 00");
        master.expect("42C#" + toggle + "0E 65 01 01", "42B#" + toggle + "8E 29 5E 24 00");
        master.expect("42C#" + toggle + "10 66 07 05 78", "42B#" + toggle + "90");
        master.expect("42E#" + toggle + "4C 03 01 03", "42B#" + toggle + "CC");

        assertThat(device.attributes).containsEntry(List.of(0x66, 7, 5), Bytes.of(0x78));
        assertThat(device.events).containsExactly("00", "released");
        assertThat(master.bus.violations()).isEmpty();
    }

    @Test
    void itChecksItsMacTwiceBeforeItAnswersAndThenDefendsIt() {
        SlaveStack slave = master.bus.attach(new SlaveStack(5, device));

        master.expect("42E#004B03010100", "42F#00 8903 44332211");
        assertThat(master.listen(1990)).containsExactly("42F#00890344332211");
        assertThat(slave.isOnline()).isFalse();
        assertThat(master.listen(10)).isEmpty();

        master.expect("42F#00 0100 01000000", "42F#80 8903 44332211");
    }

    @Test
    void theSecondNodeWithAMacFaultsAndStaysSilent() {
        SlaveStack first = online();
        SlaveStack second = master.bus.attach(new SlaveStack(5, new PlainDevice()));
        master.listen(3000);

        assertThat(first.isOnline()).isTrue();
        assertThat(second.isFaulted()).isTrue();
        master.expect("42E#004B03010100", "42B#00CB00");
    }

    @ParameterizedTest
    @CsvSource({
        "01 4B 03 01 04 01, 01 94 0C 01",
        "00 4B 03 01 03 00, 00 94 0B 02",
        "00 4C 03 01 03, 00 94 0B 02",
        "00 4B 03 01 00 00, 00 94 09 02",
        "00 4B 03 01 30 00, 00 94 09 02",
        "00 4B 03 01 42 00, 00 94 09 02",
        "00 4B 03 01 0A 00, 00 94 02 02",
        "00 4B 03 01 02, 00 94 13 FF",
        "00 0E 01 01 01, 00 94 02 03"
    })
    void oneBadBitFailsTheWholeAllocateOrRelease(String request, String reply) {
        online();
        master.expect("42E#004B03010100", "42B#00CB00");

        master.expect("42E#" + request, "42B#" + reply);

        master.expect("42C#000E030105", "42B#00 8E 01 00");
    }

    @Test
    void ioIsNotAllocatedWithoutTheExplicitConnection() {
        online();

        master.expect("42E#004B03010200", "42B#00940902");
    }

    @Test
    void itObeysAndCountsAReleaseFromANodeThatDoesNotOwnIt() {
        SlaveStack slave = online();
        master.connect();

        master.expect("42E#09 4C 03 01 03", "42B#09 CC");

        assertThat(slave.owner()).isEmpty();
        assertThat(slave.foreignReleases()).isOne();
        assertThat(slave.violations()).singleElement().asString().contains("node 9 sent a Release");
    }

    @Test
    void onlyTheOwnerMayUseTheExplicitConnection() {
        SlaveStack slave = online();
        master.connect();

        master.expect("42C#09 0E 01 01 01");

        assertThat(slave.violations()).singleElement().asString().contains("node 9 used");
    }

    @ParameterizedTest
    @CsvSource({"0, 01 01", "1, 01 0100", "2, 0100 0100", "3, 0100 01"})
    void requestsAreReadInTheBodyFormatThatAllocateNames(int format, String identity) {
        device.format = format;
        online();

        master.expect("42E#004B03010100", "42B#00CB0" + format);
        master.expect("42C#00 0E" + identity + "01", "42B#00 8E 8903");
    }

    @Test
    void eachFragmentOfAReplyWaitsForTheAcknowledgementOfTheLast() {
        online();
        master.connect();

        master.expect("42C#000E010107", "42B#80008E075472756E");
        master.expect("42C#80C000", "42B#80816B2D31");
        master.expect("42C#80C100");

        assertThat(master.listen(3000)).isEmpty();
        assertThat(master.bus.violations()).isEmpty();
    }

    @Test
    void anUnacknowledgedFragmentIsRepeatedOnce() {
        online();
        master.connect();
        master.send("42C#000E010107");

        assertThat(master.listen(5000)).containsExactly("42B#80008E075472756E");
    }

    @Test
    void aRepeatedFragmentIsAcknowledgedAgainButNotStored() {
        online();
        master.connect();

        master.expect("42C#C0 00 10 66 01 02 AABB", "42B#C0C000");
        master.expect("42C#C0 41 010203040506", "42B#C0C100");
        master.expect("42C#C0 41 010203040506", "42B#C0C100");
        master.expect("42C#C0 82 CC", "42B#C0C200", "42B#4090");

        assertThat(device.attributes).containsEntry(List.of(0x66, 1, 2), Bytes.hex("AABB010203040506CC"));
    }

    @Test
    void aGapDropsTheRequest() {
        online();
        master.connect();

        master.expect("42C#80 00 10 66 01 02 AABB", "42B#80C000");
        master.expect("42C#80 82 CC");

        assertThat(device.attributes).isEmpty();
        assertThat(master.bus.violations()).singleElement().asString().contains("out of order");
    }

    @Test
    void pollsGoOnDuringASlowReply() {
        device.delay = Duration.ofMillis(300);
        online();
        master.connect();

        master.expect("42C#00 10 66 07 05 78");
        master.expect("42D#00", "3C5#1AC4FFFF0500");

        assertThat(master.listen(280)).isEmpty();
        assertThat(master.listen(20)).containsExactly("42B#0090");
    }

    @Test
    void aResetIsAnsweredBeforeTheNodeLeavesTheBus() {
        SlaveStack slave = online();
        master.connect();

        master.expect("42C#00 05 01 01", "42B#0085", "42F#00890344332211");

        assertThat(device.events).containsExactly("power up");
        assertThat(slave.owner()).isEmpty();
    }

    @Test
    void aUcmmSlaveIsAllocatedOverAConnectionThatWasOpened() {
        device.ucmm = true;
        SlaveStack slave = online();

        master.expect("42E#004B03010100");
        master.expect("782#05 4B 00 31", "745#02 CB 00 00 0A00");
        master.expect("642#05 4B 03 01 03 02", "605#02 CB 00");
        master.expect("782#05 4C 0A00", "745#02 CC");
        master.expect("642#05 0E 01 01 01");

        assertThat(slave.owner()).hasValue(2);
    }

    @Test
    void aGroup2OnlySlaveNeverAnswersOpen() {
        online();

        master.expect("782#05 4B 00 31");
    }

    @Property(seed = "7", tries = 200)
    void noFramesWedgeItBeyondWhatAPowerCycleCures(@ForAll long seed) {
        HandMaster fresh = new HandMaster();
        PlainDevice target = new PlainDevice();
        Random random = new Random(seed);
        target.outputSize = random.nextInt(20);
        fresh.bus.attach(SlaveStack.online(5, target));
        fresh.connect();
        int[] likely = {0, 0, 1, 2, 3, 5, 9, 0x0E, 0x10, 0x3F, 0x41, 0x4B, 0x4C, 0x80, 0x81, 0xC0};
        for (int i = 0; i < 100; i++) {
            int[] data = random.ints(random.nextInt(9), 0, likely.length)
                    .map(index -> likely[index])
                    .toArray();
            fresh.send(new CanFrame(0x42A + random.nextInt(6), Bytes.of(data)).toString());
        }

        target.inject(Fault.POWER_CYCLE);
        fresh.listen(2100);

        fresh.connect();
    }
}
