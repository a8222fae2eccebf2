package io.trunkline.twin.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.trunkline.events.Json;
import io.trunkline.events.Rejection;
import io.trunkline.events.Topics;
import io.trunkline.testrig.ApiClient;
import io.trunkline.testservers.Servers;
import io.trunkline.twin.PretendAgent;
import io.trunkline.twin.Rig;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class IngestTest {
    private final ApiClient api = Rig.api();

    private double temperatureOf(String device) {
        return api.get("/twins/" + device).at("/points/temperature/value").asDouble();
    }

    @Test
    void busesAreSpreadOverAtLeastThreePartitions() {
        IntStream.range(0, 20)
                .forEach(i ->
                        new PretendAgent("spread-" + i).online("spread-" + i, i).send());
        Rig.settle();

        assertThat(api.get("/ingest").get("partitions")).hasSizeGreaterThanOrEqualTo(3);
        IntStream.range(0, 20)
                .forEach(i -> assertThat(temperatureOf("spread-" + i)).isEqualTo(i));
    }

    @Test
    void duplicatesChangeNothing() {
        PretendAgent agent = new PretendAgent("twice")
                .online("twice", 1)
                .sample("twice", 2)
                .sample("twice", 3)
                .settle();
        JsonNode before = api.get("/twins/twice");

        agent.resend(agent.events.subList(0, 4));
        agent.resend(agent.events);
        Rig.settle();

        assertThat(api.get("/twins/twice")).isEqualTo(before);
    }

    @Test
    void aNewSpoolCountsFromOneAgainAndTheOldOneStaysSeen() {
        PretendAgent agent = new PretendAgent("epoch").online("epoch", 1).sample("epoch", 2);
        agent.withANewSpool().sample("epoch", 3).send().resend(agent.events.subList(0, 4));
        Rig.settle();

        assertThat(temperatureOf("epoch")).isEqualTo(3);
    }

    @Test
    void anUnreadableRecordIsRejectedAndThePartitionMovesOn() {
        long before = api.get("/ingest").get("rejected").asLong();
        PretendAgent agent = new PretendAgent("poison").online("poison", 1).send();
        Rig.send("poison/line", "{not json".getBytes(UTF_8));
        Rig.send("poison/line", null);
        Rig.send("poison/line", "[".repeat(100_000).getBytes(UTF_8));
        // This one is readable, and PostgreSQL refuses to store it.
        agent.describe("poison-2", "nul\0", Map.of()).sample("poison", 2).settle();

        assertThat(temperatureOf("poison")).isEqualTo(2);
        assertThat(api.get("/ingest").get("rejected").asLong()).isEqualTo(before + 4);
        List<Rejection> rejections = await().atMost(Duration.ofSeconds(30))
                .until(
                        () -> Servers.recordsOf(Topics.REJECTED).stream()
                                .map(record -> Json.MAPPER.readValue(record.value(), Rejection.class))
                                .filter(rejection -> "poison/line".equals(rejection.key()))
                                .toList(),
                        found -> found.size() == 4);
        assertThat(rejections.get(0).reason()).startsWith("not valid JSON");
        assertThat(Base64.getDecoder().decode(rejections.get(0).value()))
                .asString(UTF_8)
                .isEqualTo("{not json");
    }

    @Test
    void aDatabaseThatFailsDelaysEventsAndRejectsNone() throws SQLException {
        PretendAgent agent = new PretendAgent("outage").online("outage", 1).settle();
        long rejected = api.get("/ingest").get("rejected").asLong();
        try (Connection database = Rig.database();
                Statement sql = database.createStatement()) {
            sql.execute("create sequence attempts");
            sql.execute(
                    "alter table twin add constraint full_disk check (id <> 'outage' or nextval('attempts') > 2) not valid");
            agent.sample("outage", 2).settle();
            sql.execute("alter table twin drop constraint full_disk");
        }

        assertThat(temperatureOf("outage")).isEqualTo(2);
        assertThat(api.get("/ingest").get("rejected").asLong()).isEqualTo(rejected);
    }

    @Test
    void afterARestartReadingGoesOnFromWhereTheDatabaseSays() {
        PretendAgent agent = new PretendAgent("restart").online("restart", 1).settle();

        // As after a restore of the database: Kafka's own offsets are now ahead of what is stored.
        Rig.restart(() -> {
            try (Connection database = Rig.database()) {
                database.createStatement().execute("""
                        delete from twin where id = 'restart';
                        delete from seen_event where bus_key = 'restart/line';
                        update consumed_offset set next_offset = greatest(0, next_offset - 3)""");
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        });
        agent.sample("restart", 2).settle();

        assertThat(temperatureOf("restart")).isEqualTo(2);
    }
}
