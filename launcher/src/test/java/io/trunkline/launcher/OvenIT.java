package io.trunkline.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CharacterFormat;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.simulator.profibus.DpLine;
import io.trunkline.simulator.profibus.DpRemio;
import io.trunkline.simulator.profibus.LiveDpLine;
import io.trunkline.testrig.ApiClient;
import io.trunkline.testrig.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Heaters on PROFIBUS, commanded through the API of the packaged product. */
class OvenIT {
    private static final String HEATERS = "/twins/oven-heaters";
    private static final String RECORDER = "/twins/zone-recorder";
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @TempDir
    Path folder;

    private static void heatZone1(ApiClient api) {
        api.awaitValue(HEATERS, "/connection", "online");
        ApiClient.Answer accepted = api.post(HEATERS + "/commands", """
                {"name": "set_output", "arguments": {"point": "tpo_1", "value": 255}}""");
        assertThat(accepted.status()).as(accepted.text()).isEqualTo(202);
        api.awaitValue("/commands/" + accepted.json().get("id").asString(), "/status", "done");
    }

    private static double celsius(ApiClient api, int zone) {
        return api.get(RECORDER).at("/points/input_" + zone + "/value").asDouble(Double.NaN);
    }

    @Test
    void aHeaterOnProfibusWarmsTheZoneThatARecorderOnModbusMeasures() throws IOException {
        try (Child demo = Release.start("demo", "--port", 0, "--data", folder)) {
            ApiClient api = Release.whenReady(demo, folder);
            await().atMost(PATIENCE).ignoreExceptions().until(() -> celsius(api, 1) == 20);

            heatZone1(api);

            await().atMost(PATIENCE).until(() -> celsius(api, 1) > 35);
            assertThat(celsius(api, 2)).isEqualTo(20);
        }
    }

    @Test
    void rule5TheHeatersGoOffWhenTheirMasterIsKilled() throws IOException {
        Path data = folder.resolve("data");
        DpRemio remio = DpRemio.of(32, Map.of("variant", "16-tpo"));
        try (LiveDpLine line = new LiveDpLine(
                new LinkAddress.Tcp("127.0.0.1", 0),
                new LineSettings(187_500, CharacterFormat.EVEN_PARITY),
                () -> new DpLine(List.of(remio), 187_500, true))) {
            Path plant = Files.writeString(folder.resolve("plant.yaml"), """
                    {agent: a, buses: [{id: b, protocol: profibus-dp, role: master, link: "%s", baud: 187500,
                      scan: 100ms, writes: all, devices: [{id: oven-heaters, type: remio, address: 32}]}]}
                    """.formatted(line.address()));
            try (Child trunkline = Release.start("run", plant, "--port", 0, "--data", data)) {
                heatZone1(Release.whenReady(trunkline, data));
                assertThat(remio.tpo(1)).isEqualTo(255);
                int expiries = remio.watchdogExpiries();
                ProcessHandle postgres = Release.postgresOf(data);

                trunkline.kill();
                postgres.destroy();

                await().atMost(PATIENCE).until(() -> remio.outputs().equals(Bytes.zeros(22)));
                assertThat(remio.watchdogExpiries()).isEqualTo(expiries + 1);
                await().atMost(PATIENCE).until(() -> postgres.info().command().isEmpty());
            }
        }
    }
}
