package io.trunkline.twin.ingest;

import static java.util.Objects.requireNonNull;

import io.trunkline.events.Event;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The highest sequence number that has been applied, for each bus and epoch. */
@Component
final class SeenEvents {
    private record Series(String busKey, String epoch) {}

    private final JdbcClient database;

    SeenEvents(JdbcClient database) {
        this.database = database;
    }

    /** The events that are new. The caller's transaction records them as seen. */
    List<Event> admit(List<Event> events) {
        Map<Series, Long> highest = new HashMap<>();
        Set<Series> advanced = new HashSet<>();
        List<Event> fresh = new ArrayList<>();
        for (Event event : events) {
            Series series = new Series(event.key(), event.epoch());
            if (event.sequence() > highest.computeIfAbsent(series, this::stored)) {
                highest.put(series, event.sequence());
                advanced.add(series);
                fresh.add(event);
            }
        }
        advanced.forEach(series -> database.sql("""
                        insert into seen_event (bus_key, epoch, sequence) values (?, ?, ?)
                        on conflict (bus_key, epoch) do update set sequence = excluded.sequence""")
                .params(series.busKey(), series.epoch(), requireNonNull(highest.get(series)))
                .update());
        return fresh;
    }

    private long stored(Series series) {
        return database.sql("select sequence from seen_event where bus_key = ? and epoch = ? for update")
                .params(series.busKey(), series.epoch())
                .query((row, index) -> row.getLong(1))
                .optional()
                .orElse(0L);
    }
}
