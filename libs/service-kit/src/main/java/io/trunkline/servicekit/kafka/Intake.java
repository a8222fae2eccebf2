package io.trunkline.servicekit.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.trunkline.events.Rejection;
import io.trunkline.events.Topics;
import io.trunkline.events.UnreadableException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** Commits consumed records: their effect, their offsets and their rejections, in one transaction. */
@Component
final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final int LONGEST_TEXT = 500;
    private static final Duration WARN_EVERY = Duration.ofSeconds(10);

    private final TransactionTemplate transaction;
    private final ConsumedOffsets offsets;
    private final Outbox outbox;
    private final Clock clock;
    private final String service;
    private volatile Instant warnedAt = Instant.EPOCH;

    Intake(
            TransactionTemplate transaction,
            ConsumedOffsets offsets,
            Outbox outbox,
            Clock clock,
            @Value("${spring.application.name}") String service) {
        this.transaction = transaction;
        this.offsets = offsets;
        this.outbox = outbox;
        this.clock = clock;
        this.service = service;
    }

    /** Whether a failure lies with the records, so that trying again would fail again. */
    static boolean isCausedByData(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql && sql.getSQLState() != null) {
                // The classes "data exception" and "program limit exceeded".
                return sql.getSQLState().startsWith("22") || sql.getSQLState().startsWith("54");
            }
        }
        return !(failure instanceof DataAccessException || failure instanceof TransactionException);
    }

    /** The records are those of one partition, in order. */
    <T> void commit(RecordHandler<T> handler, String topicId, List<ConsumerRecord<byte[], byte[]>> records) {
        List<T> readable = new ArrayList<>();
        List<Rejection> rejections = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            try {
                readable.add(handler.read(record.value()));
            } catch (UnreadableException e) {
                rejections.add(rejection(record, e));
            }
        }
        store(topicId, records.get(records.size() - 1), rejections, () -> handler.apply(readable));
    }

    void reject(String topicId, ConsumerRecord<byte[], byte[]> record, RuntimeException failure) {
        LOG.debug("A record could not be stored", failure);
        store(
                topicId,
                record,
                List.of(rejection(record, NestedExceptionUtils.getMostSpecificCause(failure))),
                () -> {});
    }

    private void store(String topicId, ConsumerRecord<?, ?> last, List<Rejection> rejections, Runnable effect) {
        TopicPartition partition = new TopicPartition(last.topic(), last.partition());
        transaction.executeWithoutResult(status -> {
            offsets.advance(partition, topicId, last.offset() + 1, rejections.size());
            rejections.forEach(rejection -> outbox.add(Topics.REJECTED, partition.toString(), rejection));
            effect.run();
        });
        if (!rejections.isEmpty()
                && Duration.between(warnedAt, clock.instant()).abs().compareTo(WARN_EVERY) > 0) {
            warnedAt = clock.instant();
            Rejection first = rejections.get(0);
            LOG.warn("Record {} of {} went to {}: {}", first.offset(), partition, Topics.REJECTED, first.reason());
        }
    }

    private Rejection rejection(ConsumerRecord<byte[], byte[]> record, Throwable cause) {
        byte[] value = requireNonNullElse(record.value(), new byte[0]);
        return new Rejection(
                service,
                clock.instant(),
                tidy(requireNonNullElse(cause.getMessage(), cause.toString())),
                record.topic(),
                record.partition(),
                record.offset(),
                record.key() == null ? null : tidy(new String(record.key(), UTF_8)),
                Base64.getEncoder()
                        .encodeToString(Arrays.copyOf(value, Math.min(value.length, Rejection.MOST_VALUE_BYTES))),
                value.length);
    }

    private static String tidy(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_TEXT)).replaceAll("[\\p{Cc}\\p{Cs}]", " ");
    }
}
