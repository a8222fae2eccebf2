package io.trunkline.fieldbus.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FragmentsTest {
    @Property(seed = "20", tries = 300)
    void anImageComesThroughWholeEvenIfAFragmentIsDoubled(
            @ForAll @Size(min = 9, max = 600) byte[] image, @ForAll Random random) {
        List<Bytes> fragments = new ArrayList<>(Fragments.ofImage(Bytes.copyOf(image)));
        int doubled = random.nextInt(fragments.size());
        fragments.add(doubled, fragments.get(doubled));

        assertThat(wholeMessagesIn(fragments)).containsExactly(Bytes.copyOf(image));
    }

    @Property(seed = "21", tries = 300)
    void aLostOrReorderedFragmentDropsItsMessageAndNotTheNext(
            @ForAll @Size(min = 15, max = 200) byte[] image, @ForAll boolean lost, @ForAll Random random) {
        List<Bytes> fragments = new ArrayList<>(Fragments.ofImage(Bytes.copyOf(image)));
        int at = random.nextInt(fragments.size() - 1);
        if (lost) {
            fragments.remove(at + random.nextInt(2));
        } else {
            Collections.swap(fragments, at, at + 1);
        }
        fragments.addAll(Fragments.ofImage(Bytes.zeros(9)));

        assertThat(wholeMessagesIn(fragments)).containsExactly(Bytes.zeros(9));
    }

    @ParameterizedTest
    @CsvSource({"0, 0E650107", "1, 0E65010007", "2, 0E6500010007", "3, 0E65000107"})
    void eachBodyFormatHasItsWidths(int number, String body) {
        BodyFormat format = BodyFormat.in(Bytes.of(number)).orElseThrow();
        Explicit get = Explicit.get(new Attribute(0x65, 1, 7));

        assertThat(format.encode(get)).hasToString(body);
        assertThat(format.decode(Bytes.hex(body))).contains(get);
    }

    private static List<Bytes> wholeMessagesIn(List<Bytes> fragments) {
        Reassembly reassembly = new Reassembly();
        List<Bytes> messages = new ArrayList<>();
        for (Bytes fragment : fragments) {
            if (reassembly.add(fragment) == Reassembly.Step.WHOLE) {
                messages.add(reassembly.message());
            }
        }
        return messages;
    }
}
