package io.smilefeed.publishers;

import io.smilefeed.core.slice.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Sends whole cycles in transactions, together with the offsets of their markets. The group refuses the offsets of an
 * instance that it has dropped, so a zombie cannot commit. An abort rewinds nothing of ours: its markets fail, and are
 * taken on afresh with a new producer.
 */
final class ExactlyOnce implements Transport {
    /** About two transactions' own cost. Under load, one closes at this age. */
    private static final long MAX_AGE_NS = 10_000_000;

    private final Supplier<Producer<byte[], byte[]>> producers;
    private final Supplier<ConsumerGroupMetadata> group;
    private final List<Delivery> sent = new ArrayList<>();
    private volatile @Nullable Producer<byte[], byte[]> producer;
    private @Nullable Producer<byte[], byte[]> open;
    private @Nullable RuntimeException failure;
    private long beganNs;

    ExactlyOnce(Supplier<Producer<byte[], byte[]>> producers, Supplier<ConsumerGroupMetadata> group) {
        this.producers = producers;
        this.group = group;
        producers.get().close(Duration.ZERO); // a wrong property is refused at the start
    }

    @Override
    public void prepare(Collection<String> topics) {
        Producer<byte[], byte[]> current = producer;
        if (current == null) {
            current = producers.get();
            try {
                current.initTransactions();
            } catch (RuntimeException e) {
                current.close(Duration.ZERO);
                throw e;
            }
            producer = current;
        }
        topics.forEach(current::partitionsFor);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // the commit fails if a send has
    public void send(Delivery delivery) {
        try {
            if (sent.isEmpty()) {
                beganNs = System.nanoTime();
                open = producer;
                Objects.requireNonNull(open, "an earlier transaction failed").beginTransaction();
            }
            if (open != null && failure == null) {
                open.send(delivery.record(), (metadata, error) -> delivery.refused(error));
            }
        } catch (RuntimeException e) {
            failure = e;
        }
        sent.add(delivery);
    }

    @Override
    public boolean isOverdue() {
        return !sent.isEmpty() && System.nanoTime() - beganNs > MAX_AGE_NS;
    }

    @Override
    public void commit() {
        if (sent.isEmpty()) {
            return;
        }
        if (failure == null
                && !sent.stream().allMatch(delivery -> delivery.output().isOpen())) {
            // The rest of its cycle was dropped, and the group vouches for members, not for who has which market.
            failure = new IllegalStateException("a market left during the transaction");
        }
        if (open != null && failure == null) {
            try {
                // With the records written before the group vouches for us, none can land after a successor's.
                open.flush();
                open.sendOffsetsToTransaction(offsetsToCommit(), group.get());
                open.commitTransaction();
            } catch (RuntimeException e) {
                failure = e;
            }
        }
        RuntimeException cause = failure;
        if (cause == null) {
            sent.forEach(delivery -> delivery.delivered(-1));
        } else {
            abandon();
            for (Delivery delivery : sent) {
                delivery.output().fail(cause);
                delivery.failed(cause);
            }
        }
        sent.clear();
        failure = null;
    }

    @Override
    public void close(Duration timeout) {
        Producer<byte[], byte[]> current = producer;
        if (current != null) {
            current.close(timeout);
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> offsetsToCommit() {
        Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>();
        sent.stream()
                .map(Delivery::output)
                .distinct()
                .forEach(output -> next.put(
                        new TopicPartition(Topics.quotes(output.market()), 0),
                        new OffsetAndMetadata(output.reportsSentUpTo)));
        return next;
    }

    /** Closing aborts the transaction if the broker answers; if not, the next producer's start does. */
    private void abandon() {
        if (open != null) {
            producer = null;
            open.close(Duration.ofSeconds(1));
        }
    }
}
