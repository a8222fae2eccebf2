package io.trunkline.edge.spool;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.events.EventCodec;
import io.trunkline.events.Topics;
import io.trunkline.testrig.Ports;
import io.trunkline.testservers.Servers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublisherTest {
    @Test
    void whatWasSpooledWhileKafkaWasAwayArrivesOnceAndInOrderAfterARestart(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("spool.db");
        Map<String, String> nowhere = Map.of("bootstrap.servers", "127.0.0.1:" + Ports.free());
        try (Spool spool = new Spool(file, 1 << 30);
                Publisher unused = new Publisher(spool, nowhere, () -> {})) {
            spool.add(IntStream.range(0, 9000)
                    .mapToObj(i -> SpoolTest.fact("bus" + i % 9, i, Worth.ROUTINE))
                    .toList());

            assertThat(spool.awaitDelivery(Duration.ZERO)).isFalse();
        }

        try (Spool spool = new Spool(file, 1 << 30);
                Publisher unused = new Publisher(spool, Servers.kafka(), () -> {})) {
            Servers.makeTopics(Topics.EVENTS);

            assertThat(spool.awaitDelivery(Duration.ofSeconds(60))).isTrue();
            assertThat(spool.oldest(Duration.ZERO)).isEmpty();
        }

        Map<String, List<Long>> sequences = new HashMap<>();
        for (ConsumerRecord<String, byte[]> record : Servers.recordsOf(Topics.EVENTS)) {
            sequences
                    .computeIfAbsent(record.key(), key -> new ArrayList<>())
                    .add(EventCodec.decode(record.value()).sequence());
        }
        sequences.keySet().removeIf(key -> !key.startsWith("a/"));
        assertThat(sequences.keySet()).hasSize(9).contains("a/bus0");
        assertThat(sequences.values())
                .containsOnly(LongStream.rangeClosed(1, 1000).boxed().toList());
    }
}
