package io.trunkline.fieldbus.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.fieldbus.capture.ByteCapture;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class ByteReplayLinkTest {
    private static final long MS = 1_000_000;

    private long now;

    private ByteLink replay(String text) {
        return new ByteReplayLink(
                "replay:x", new ByteCapture(text.getBytes(StandardCharsets.UTF_8)), LineSettings.of(1200), () -> now);
    }

    private String heardBy(ByteLink link, long millis) throws IOException {
        now = millis * MS;
        byte[] buffer = new byte[2];
        StringBuilder heard = new StringBuilder();
        for (int count = link.read(buffer, 0); count > 0; count = link.read(buffer, 0)) {
            heard.append(HexFormat.of().formatHex(buffer, 0, count));
        }
        return heard.toString();
    }

    @Test
    void bytesComeAtTheirTimesOnceAndAStepBackIsSkipped() throws IOException {
        ByteLink link = replay("01 02 03 # t=7\n04 # t=7.25\n05 # t=1\n06 # t=1.1");

        assertThat(heardBy(link, 249)).isEqualTo("010203");
        assertThat(heardBy(link, 250)).isEqualTo("0405");
        assertThat(heardBy(link, 350)).isEqualTo("06");
        assertThat(heardBy(link, 9000)).isEmpty();
    }

    @Test
    void bytesWithoutTimesComeAtTheBaudRate() throws IOException {
        ByteLink link = replay("01 02 03\n04 05");

        assertThat(heardBy(link, 17)).isEqualTo("0102");
        assertThat(heardBy(link, 41)).isEqualTo("0304");
        assertThat(heardBy(link, 42)).isEqualTo("05");
    }

    @Test
    void rule1ARecordingRefusesEveryWrite() {
        assertThatThrownBy(() -> replay("01").write(new byte[1])).hasMessageContaining("use the role listen");
    }
}
