package io.trunkline.fieldbus.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** What telegrams carry: diagnoses, configurations and parameters. */
class ContentsTest {
    @Test
    void aDiagnosisIsToldInWords() {
        Diagnosis diagnosis = new Diagnosis(Bytes.hex("0C 05 00 FF 16 59 03 07 01 43 05 01 81 43 26 00 00"));

        assertThat(diagnosis.ident()).isEqualTo(0x1659);
        assertThat(diagnosis.owner()).isEmpty();
        assertThat(diagnosis.flags())
                .containsExactly(Diagnosis.Flag.CFG_FAULT, Diagnosis.Flag.EXT_DIAG, Diagnosis.Flag.PRM_REQ);
        assertThat(diagnosis.blocks())
                .map(Diagnosis.Block::words)
                .containsExactly(
                        "device diagnosis 0701",
                        "a fault in module 0, module 2, module 8",
                        "module 1, input channel 3: wire break");
    }

    @Test
    void aBlockThatOverrunsItsDiagnosisIsUnreadable() {
        assertThat(Diagnosis.blocksOf(Bytes.hex("02 11 09 01")))
                .containsExactly(new Diagnosis.DeviceBlock(Bytes.of(0x11)), new Diagnosis.Unreadable(Bytes.of(9, 1)));
    }

    @Test
    void identifiersOfBothFormatsGiveTheirSizes() {
        Configuration configuration = Configuration.parse(Bytes.hex("35 00 51 21 42 84 08 05 C0 41 02"))
                .orElseThrow();

        assertThat(configuration.slots()).map(Configuration.Slot::inputSize).containsExactly(6, 0, 4, 0, 5, 3);
        assertThat(configuration.slots()).map(Configuration.Slot::outputSize).containsExactly(6, 0, 0, 2, 0, 4);
        assertThat(Configuration.parse(Bytes.hex("42 84 08"))).isEmpty();
    }

    @Property(seed = "2", tries = 500)
    void anyBytesAreReadWithoutLosingOrInventingSome(@ForAll byte[] any) {
        Bytes bytes = Bytes.copyOf(any);

        assertThat(Diagnosis.blocksOf(bytes)).hasSizeLessThanOrEqualTo(any.length);
        Configuration.parse(bytes).ifPresent(parsed -> assertThat(parsed.slots().stream()
                        .map(Configuration.Slot::identifier)
                        .reduce(Bytes.EMPTY, Bytes::plus))
                .isEqualTo(bytes));
    }

    @Property(seed = "3", tries = 500)
    void rule5TheWatchdogIsOnAndWithinAHundredthAndAStepOfWhatWasAsked(
            @ForAll @IntRange(min = 20, max = 650_250) int millis) {
        Parameters parameters = Parameters.of(1, Duration.ofMillis(millis), false, false, 0, Bytes.EMPTY);

        assertThat(parameters.watchdog().orElseThrow().toMillis())
                .isBetween((long) millis, millis + millis / 100L + 10);
    }
}
