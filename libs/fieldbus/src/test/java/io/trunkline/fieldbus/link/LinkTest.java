package io.trunkline.fieldbus.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.testrig.PtyPair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
    private static final LineSettings LINE = LineSettings.of(19_200);

    @Test
    void aMissingPortIsNamedWithItsCureAndNoOtherPortIsTried(@TempDir Path folder) {
        Path missing = folder.resolve("null");

        assertThatThrownBy(() -> LinkAddress.parse("serial:" + missing).open(LINE))
                .hasMessageContaining(missing + " does not exist; plug in the adapter");
    }

    @Test
    void anOrdinaryFileIsNotASerialPort(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("notes.txt"), "keep");

        assertThatThrownBy(() -> LinkAddress.parse("serial:" + file).open(LINE)).hasMessageContaining("serial port");
        assertThat(file).hasContent("keep");
    }

    @Test
    void aPortHasOneUserAtATime(@TempDir Path folder) throws IOException {
        try (PtyPair cable = new PtyPair(folder)) {
            LinkAddress port = new LinkAddress.Serial(cable.masterEnd().toString());
            ByteLink first = port.open(LINE);

            assertThatThrownBy(() -> port.open(LINE)).hasMessageContaining("is in use");

            first.close();
            port.open(LINE).close();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1_000_000_000})
    void anUnpluggedAdapterIsAnErrorAndNotAnEmptyRead(long timeoutNanos, @TempDir Path folder) throws IOException {
        PtyPair cable = new PtyPair(folder);
        try (ByteLink link = new LinkAddress.Serial(cable.masterEnd().toString()).open(LINE)) {
            cable.close();

            assertThatThrownBy(() -> link.read(new byte[8], timeoutNanos)).hasMessageContaining("has gone");
        }
    }

    @Test
    void linksAreReadInAnyLetterCase() {
        assertThat(LinkAddress.parse("Serial:/dev/ttyUSB0")).isEqualTo(new LinkAddress.Serial("/dev/ttyUSB0"));
        assertThat(LinkAddress.parse("TCP:[::1]:502")).isEqualTo(new LinkAddress.Tcp("[::1]", 502));
        assertThatThrownBy(() -> LinkAddress.parse("/dev/ttyS0")).hasMessageContaining("such as serial:/dev/ttyS0");
        assertThatThrownBy(() -> LinkAddress.parse("tcp:localhost:70000")).hasMessageContaining("1 to 65535");
    }

    @Test
    void aCharacterHasAStartBit() {
        assertThat(LineSettings.of(10_000).wireNanos(1)).isEqualTo(1_000_000);
        assertThat(new LineSettings(10_000, CharacterFormat.EVEN_PARITY).wireNanos(1))
                .isEqualTo(1_100_000);
    }
}
