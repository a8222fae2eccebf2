package io.trunkline.fieldbus.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TapTest {
    private static List<String> heardIn(List<CanFrame> frames) {
        List<String> heard = new ArrayList<>();
        Tap tap = new Tap(new Tap.Ear() {
            @Override
            public void onExplicit(int server, Explicit request, Answer answer) {
                heard.add(server + " " + request + " " + answer);
            }

            @Override
            public void onInput(int slave, IoKind kind, Bytes image) {
                heard.add(slave + " in " + image);
            }

            @Override
            public void onOutput(int slave, Bytes image) {
                heard.add(slave + " out " + image);
            }
        });
        frames.forEach(tap::onFrame);
        return heard;
    }

    private static List<String> heardIn(String frames) {
        return heardIn(Stream.of(frames.split(" ")).map(CanFrame::parse).toList());
    }

    @Test
    void aFragmentedReplyIsPairedWithItsRequest() {
        assertThat(heardIn("42C#000E010107 42B#80008E075472756E 42C#80C000 42B#80816B2D31 42C#80C100"))
                .containsExactly("5 get 01:01:07 Data[bytes=075472756E6B2D31]");
    }

    @Test
    void aSetInAFormatThatIsNotYetKnownIsNotGuessedAt() {
        assertThat(heardIn("42C#00106600070005 42B#0090 42C#400E6500010001 42B#408E01 42C#00106600070005 42B#0090"))
                .containsExactly("5 get 65:01:01 Data[bytes=01]", "5 set 66:07:05 Data[bytes=]");
    }

    @Test
    void anInputOfEightBytesThatStartsWithZeroIsNoFragment() {
        assertThat(heardIn("42D# 3C5#0001020304050607 42D# 3C5#0001020304050608 42D# 3C5#0101020304050609"))
                .filteredOn(line -> line.contains(" in "))
                .containsExactly("5 in 0001020304050607", "5 in 0001020304050608", "5 in 0101020304050609");
    }

    @Property(seed = "22", tries = 200)
    void joiningAnywhereNeverGivesPartOfAnImage(
            @ForAll @IntRange(min = 1, max = 54) int size, @ForAll @IntRange(max = 16) int missed) {
        Bytes image = Bytes.of(IntStream.rangeClosed(1, size).toArray());
        List<CanFrame> frames = new ArrayList<>();
        for (int round = 0; round < 20; round++) {
            Fragments.ofImage(image).forEach(data -> frames.add(new CanFrame(0x42D, data)));
            Fragments.ofImage(image).forEach(data -> frames.add(new CanFrame(0x3C5, data)));
        }

        assertThat(heardIn(frames.subList(missed, frames.size()))).containsOnly("5 in " + image, "5 out " + image);
    }

    @Property(seed = "23", tries = 300)
    void noiseYieldsNothingLongerThanAMessageCanBe(@ForAll Random random) {
        List<CanFrame> frames = IntStream.range(0, 300)
                .mapToObj(i -> new CanFrame(
                        List.of(0x3C5, 0x42B, 0x42C, 0x42D, 0x42E, 0x42F, 0x605, 0x785, 0x745)
                                .get(random.nextInt(9)),
                        Bytes.of(random.ints(random.nextInt(9), 0, 6)
                                .map(n -> new int[] {0, 0x80, 0x0E, 0x8E, 0x4B, 0xCB}[n])
                                .toArray())))
                .toList();

        assertThat(heardIn(frames)).allMatch(line -> line.length() < 2 * Reassembly.LONGEST_MESSAGE);
    }
}
