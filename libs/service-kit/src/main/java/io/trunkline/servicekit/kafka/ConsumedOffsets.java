package io.trunkline.servicekit.kafka;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** How far a service has read. The database says so, not Kafka, since that is where the state is. */
@Component
public final class ConsumedOffsets {
    /** One partition's progress, and how many of its records could not be read. */
    public record Progress(String topic, int partition, long nextOffset, long rejected) {}

    private final JdbcClient database;

    ConsumedOffsets(JdbcClient database) {
        this.database = database;
    }

    public List<Progress> all() {
        return database.sql("select topic, partition, next_offset, rejected from consumed_offset order by 1, 2")
                .query((row, index) -> new Progress(row.getString(1), row.getInt(2), row.getLong(3), row.getLong(4)))
                .list();
    }

    /** The topic's id tells a topic that was made anew, whose offsets start again, from the one that was read. */
    Optional<Long> next(TopicPartition partition, String topicId) {
        return database.sql(
                        "select next_offset from consumed_offset where topic = ? and partition = ? and topic_id = ?")
                .params(partition.topic(), partition.partition(), topicId)
                .query((row, index) -> row.getLong(1))
                .optional();
    }

    /** Also locks the partition's row, so that an instance which has lost it unawares waits its turn. */
    void advance(TopicPartition partition, String topicId, long next, int rejected) {
        database.sql("""
                        insert into consumed_offset as old (topic, partition, topic_id, next_offset, rejected)
                        values (?, ?, ?, ?, ?)
                        on conflict (topic, partition) do update
                        set topic_id = excluded.topic_id, next_offset = excluded.next_offset,
                            rejected = old.rejected + excluded.rejected""")
                .params(partition.topic(), partition.partition(), topicId, next, rejected)
                .update();
    }
}
