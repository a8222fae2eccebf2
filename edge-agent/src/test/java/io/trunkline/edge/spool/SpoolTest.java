package io.trunkline.edge.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.embedded.PrivateFiles;
import io.trunkline.events.Event;
import io.trunkline.events.EventCodec;
import io.trunkline.events.Fact;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    private static final Instant START = Instant.parse("2026-12-21T10:00:00Z");

    @TempDir
    Path folder;

    static Pending fact(String bus, int number, Worth worth) {
        return new Pending("a", bus, START.plusSeconds(number), new Fact.HeartbeatSent(worth.name(), number), worth);
    }

    private static List<Event> drain(Spool spool) throws Exception {
        List<Event> events = new ArrayList<>();
        for (List<SpoolFile.Row> rows = spool.oldest(Duration.ZERO);
                !rows.isEmpty();
                rows = spool.oldest(Duration.ZERO)) {
            for (SpoolFile.Row row : rows) {
                events.add(EventCodec.decode(row.json));
            }
            spool.delivered(rows);
        }
        return events;
    }

    private static long standsFor(List<Event> events) {
        return events.stream()
                .mapToLong(event -> Gap.of(event.fact(), event.time()).count())
                .sum();
    }

    @Test
    void eachBusCountsOnAcrossARestartUnderTheSameEpoch() throws Exception {
        Path file = folder.resolve("odd name?#%.db");
        List<Event> events = new ArrayList<>();
        try (Spool spool = new Spool(file, 1 << 20)) {
            spool.add(List.of(fact("x", 1, Worth.STATE)));
            events.addAll(drain(spool));
            spool.add(List.of(fact("y", 2, Worth.STATE), fact("x", 3, Worth.STATE)));
            spool.oldest(Duration.ZERO);
        }
        try (Spool spool = new Spool(file, 1 << 20)) {
            spool.add(List.of(fact("x", 4, Worth.STATE)));
            events.addAll(drain(spool));
        }

        assertThat(file).exists();
        assertThat(events).extracting(event -> event.bus() + event.sequence()).containsExactly("x1", "y1", "x2", "x3");
        assertThat(events).extracting(Event::epoch).containsOnly(events.get(0).epoch());
    }

    @Test
    void pastTheLimitSamplesGoBeforeStateChangesAndAGapSaysSo() throws Exception {
        try (Spool spool = new Spool(folder.resolve("spool.db"), 200_000)) {
            for (int group = 0; group < 100; group++) {
                spool.add(IntStream.range(50 * group, 50 * group + 50)
                        .mapToObj(i -> fact("x", i, i % 50 == 0 ? Worth.STATE : Worth.ROUTINE))
                        .toList());
            }
            List<Event> events = drain(spool);

            assertThat(events).hasSizeLessThan(1000);
            assertThat(events)
                    .filteredOn(event -> event.fact().toString().contains("STATE"))
                    .hasSize(100);
            assertThat(events.get(events.size() - 1).sequence()).isEqualTo(5000);
            assertThat(standsFor(events)).isEqualTo(5000);
        }
    }

    @Property(seed = "11", tries = 15)
    void everyEventIsDeliveredInOrderOrCountedInAGap(@ForAll Random random) throws Exception {
        Path own = Files.createTempDirectory("spool");
        List<Event> events = new ArrayList<>();
        try (Spool spool = new Spool(own.resolve("spool.db"), 20_000)) {
            double share = random.nextDouble();
            for (int group = 0; group < 30; group++) {
                spool.add(IntStream.range(0, 20)
                        .mapToObj(i -> fact(
                                "bus" + random.nextInt(3),
                                i,
                                random.nextDouble() < share ? Worth.STATE : Worth.ROUTINE))
                        .toList());
                switch (random.nextInt(12)) {
                    case 0 -> events.addAll(drain(spool));
                    case 1 -> spool.oldest(Duration.ZERO);
                    default -> {}
                }
            }
            events.addAll(drain(spool));
        } finally {
            PrivateFiles.delete(own);
        }

        assertThat(standsFor(events)).isEqualTo(600);
        assertThat(events.stream().collect(Collectors.groupingBy(Event::bus)).values())
                .allSatisfy(bus -> assertThat(bus.stream().map(Event::sequence).toList())
                        .isSorted()
                        .doesNotHaveDuplicates());
    }

    @Test
    void rule5ABusNeverWaitsForTheSpool() throws Exception {
        int offered = 3 * SpoolWriter.ROOM;
        try (Spool spool = new Spool(folder.resolve("spool.db"), 1 << 30)) {
            try (SpoolWriter writer = new SpoolWriter(spool)) {
                // Holding the spool's lock stands for a disk that hangs.
                synchronized (spool) {
                    long taken = IntStream.range(1, offered)
                            .filter(i -> writer.offer(fact("x", i, Worth.ROUTINE)))
                            .count();

                    assertThat(taken).isLessThanOrEqualTo(SpoolWriter.ROOM);
                    assertThat(writer.offer(fact("x", offered, Worth.STATE))).isTrue();
                }
            }

            assertThat(standsFor(drain(spool))).isEqualTo(offered);
        }
    }

    @Test
    void aDamagedSpoolIsNamedAndLeftAsItIs() throws IOException {
        Path file = Files.writeString(folder.resolve("spool.db"), "not a database ".repeat(100));

        assertThatThrownBy(() -> new Spool(file, 1 << 20)).hasMessageContaining(file + " cannot be opened");
        assertThat(file).content().startsWith("not a database");
    }
}
