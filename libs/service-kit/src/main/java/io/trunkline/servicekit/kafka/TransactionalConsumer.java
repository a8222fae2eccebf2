package io.trunkline.servicekit.kafka;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.kafka.listener.BatchMessageListener;
import org.springframework.kafka.listener.ConsumerAwareRebalanceListener;

/**
 * Feeds one topic to its handler, from the offsets in the database. It waits out a failure of the database, and moves
 * past a record only by committing or rejecting it.
 */
final class TransactionalConsumer<T> implements BatchMessageListener<byte[], byte[]>, ConsumerAwareRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(TransactionalConsumer.class);

    private final RecordHandler<T> handler;
    private final Intake intake;
    private final ConsumedOffsets offsets;
    private final Supplier<String> currentTopicId;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile String topicId = "";

    TransactionalConsumer(
            RecordHandler<T> handler, Intake intake, ConsumedOffsets offsets, Supplier<String> currentTopicId) {
        this.handler = handler;
        this.intake = intake;
        this.offsets = offsets;
        this.currentTopicId = currentTopicId;
    }

    boolean hasJoined() {
        return !topicId.isEmpty();
    }

    void stopWaiting() {
        stopping.countDown();
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        persist(failure -> true, () -> {
            String id = currentTopicId.get();
            for (TopicPartition partition : partitions) {
                offsets.next(partition, id)
                        .ifPresentOrElse(
                                next -> consumer.seek(partition, next),
                                () -> consumer.seekToBeginning(List.of(partition)));
            }
            topicId = id;
        });
    }

    @Override
    public void onMessage(List<ConsumerRecord<byte[], byte[]>> records) {
        records.stream()
                .collect(Collectors.groupingBy(ConsumerRecord::partition))
                .values()
                .forEach(this::consume);
    }

    private void consume(List<ConsumerRecord<byte[], byte[]>> records) {
        try {
            persist(failure -> !Intake.isCausedByData(failure), () -> intake.commit(handler, topicId, records));
        } catch (RuntimeException failure) {
            if (records.size() == 1) {
                persist(any -> true, () -> intake.reject(topicId, records.get(0), failure));
            } else {
                consume(records.subList(0, records.size() / 2));
                consume(records.subList(records.size() / 2, records.size()));
            }
        }
    }

    /** Once the service is stopping it does nothing, so that no later record can commit past one that did not. */
    private void persist(Predicate<RuntimeException> passes, Runnable work) {
        for (int attempt = 1; stopping.getCount() > 0; attempt++) {
            try {
                work.run();
                return;
            } catch (RuntimeException failure) {
                if (!passes.test(failure)) {
                    throw failure;
                }
                if (attempt == 2) {
                    LOG.warn(
                            "{} waits in Kafka: {}",
                            handler.topic(),
                            NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
                }
                pause();
            }
        }
    }

    private void pause() {
        try {
            stopping.await(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            stopWaiting();
            Thread.currentThread().interrupt();
        }
    }
}
