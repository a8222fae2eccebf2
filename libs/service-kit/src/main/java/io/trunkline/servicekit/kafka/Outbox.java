package io.trunkline.servicekit.kafka;

import io.trunkline.events.Json;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Records that are sent if, and only if, the transaction that adds them commits. They arrive at least once. */
@Component
public final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    private static final int BATCH = 50;

    private record Waiting(long id, String topic, String key, String value) {}

    private final JdbcClient database;
    private final TransactionTemplate transaction;
    private final KafkaTemplate<String, String> kafka;
    private boolean failing;

    Outbox(JdbcClient database, TransactionTemplate transaction, KafkaTemplate<String, String> kafka) {
        this.database = database;
        this.transaction = transaction;
        this.kafka = kafka;
    }

    public void add(String topic, String key, Object value) {
        database.sql("insert into outbox (topic, key, value) values (?, ?, ?)")
                .params(topic, key, Json.MAPPER.writeValueAsString(value))
                .update();
    }

    @Scheduled(fixedDelay = 1000)
    void relay() {
        try {
            boolean more = true;
            while (more) {
                more = Boolean.TRUE.equals(transaction.execute(status -> sendBatch()));
            }
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warn("Outgoing records are kept until Kafka and the database answer: {}", e.getMessage());
            }
            failing = true;
        }
    }

    // The row locks make instances take turns, which keeps the order.
    private boolean sendBatch() {
        List<Waiting> batch = database.sql("select id, topic, key, value from outbox order by id limit ? for update")
                .param(BATCH)
                .query((row, index) ->
                        new Waiting(row.getLong(1), row.getString(2), row.getString(3), row.getString(4)))
                .list();
        if (!batch.isEmpty()) {
            batch.stream()
                    .map(waiting -> kafka.send(waiting.topic(), waiting.key(), waiting.value()))
                    .toList()
                    .forEach(CompletableFuture::join);
            database.sql("delete from outbox where id in (:ids)")
                    .param("ids", batch.stream().map(Waiting::id).toList())
                    .update();
        }
        return batch.size() == BATCH;
    }
}
