package io.smilefeed.client.feed;

import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/**
 * The partitions of one market on a consumer. Only the surfaces are needed: the other two topics join when they exist
 * and may be read. Owned by one thread.
 */
final class MarketTopics {
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(5);

    /** Short, because no slice is read meanwhile. */
    private static final Duration LOOK_TIMEOUT = Duration.ofSeconds(1);

    private static final long LOOK_AGAIN_NS = TimeUnit.SECONDS.toNanos(2);

    /** A heartbeat older than this cannot make a feed live at any sensible interval. */
    private static final long HEARTBEAT_HISTORY_MS = 60_000;

    private final Consumer<byte[], byte[]> consumer;
    private final TopicPartition surfaces;
    private final Set<String> missing = new LinkedHashSet<>();
    private final List<TopicPartition> assigned = new ArrayList<>();
    private final Map<TopicPartition, OffsetAndTimestamp> oldest = new HashMap<>();
    private long lookedAtNs;

    MarketTopics(Consumer<byte[], byte[]> consumer, String market, boolean withRisk) {
        this.consumer = consumer;
        surfaces = new TopicPartition(Topics.of(Channel.SURFACES, market), 0);
        missing.add(surfaces.topic());
        if (withRisk) {
            missing.add(Topics.of(Channel.SENSITIVITIES, market));
        }
        missing.add(Topics.HEARTBEATS);
    }

    String surfaces() {
        return surfaces.topic();
    }

    boolean exist() {
        return !consumer.partitionsFor(surfaces.topic(), REQUEST_TIMEOUT).isEmpty();
    }

    /** Starts at the beginning, and returns the offsets at which the catch-up ends. */
    Map<TopicPartition, Long> rewind() {
        consumer.unsubscribe();
        joinMissing(REQUEST_TIMEOUT);
        requireSameTopics(REQUEST_TIMEOUT);
        return consumer.endOffsets(assigned, REQUEST_TIMEOUT);
    }

    /**
     * Every few seconds, and so after any pause, joins new topics and checks that the others are still the same ones.
     *
     * @return false if the broker does not answer
     * @throws OffsetOutOfRangeException if a topic has been made anew
     */
    boolean look() {
        if (System.nanoTime() - lookedAtNs > LOOK_AGAIN_NS) {
            try {
                joinMissing(LOOK_TIMEOUT);
                requireSameTopics(LOOK_TIMEOUT);
            } catch (TimeoutException brokerIsAway) {
                return false;
            }
        }
        return true;
    }

    boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .allMatch(end -> consumer.position(end.getKey(), REQUEST_TIMEOUT) >= end.getValue());
    }

    /** Whether the last fetch left no surface unread. */
    boolean surfacesAreRead() {
        return consumer.currentLag(surfaces).orElse(1) <= 0;
    }

    private void joinMissing(Duration timeout) {
        for (String topic : List.copyOf(missing)) {
            List<TopicPartition> partitions = partitions(topic, timeout);
            if (!partitions.isEmpty()) {
                Map<TopicPartition, Long> starts = topic.equals(Topics.HEARTBEATS)
                        ? recentOffsets(partitions, timeout)
                        : consumer.beginningOffsets(partitions, timeout);
                assigned.addAll(partitions);
                consumer.assign(assigned);
                starts.forEach(consumer::seek);
                missing.remove(topic);
            }
        }
    }

    /**
     * Kafka tells a consumer of a new topic under an old name only while it is shorter than the position. Past that the
     * consumer reads on, and the old topic's slices would stand among the new one's. The oldest record gives it away:
     * compaction only moves that to a later offset.
     */
    private void requireSameTopics(Duration timeout) {
        Map<TopicPartition, Long> everSince = assigned.stream()
                .filter(partition -> !partition.topic().equals(Topics.HEARTBEATS))
                .collect(Collectors.toMap(partition -> partition, partition -> 0L));
        consumer.offsetsForTimes(everSince, timeout).forEach((partition, now) -> {
            OffsetAndTimestamp before = now == null ? null : oldest.put(partition, now);
            if (before != null && now.offset() <= before.offset() && now.timestamp() != before.timestamp()) {
                throw new OffsetOutOfRangeException(Map.of(partition, before.offset()));
            }
        });
        lookedAtNs = System.nanoTime();
    }

    private List<TopicPartition> partitions(String topic, Duration timeout) {
        try {
            return consumer.partitionsFor(topic, timeout).stream()
                    .map(PartitionInfo::partition)
                    .map(partition -> new TopicPartition(topic, partition))
                    .toList();
        } catch (TopicAuthorizationException e) {
            if (topic.equals(surfaces.topic())) {
                throw e;
            }
            return List.of();
        }
    }

    private Map<TopicPartition, Long> recentOffsets(List<TopicPartition> partitions, Duration timeout) {
        Map<TopicPartition, Long> starts = new HashMap<>(consumer.endOffsets(partitions, timeout));
        long sinceMs = System.currentTimeMillis() - HEARTBEAT_HISTORY_MS;
        Map<TopicPartition, Long> times =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> sinceMs));
        for (Map.Entry<TopicPartition, OffsetAndTimestamp> found :
                consumer.offsetsForTimes(times, timeout).entrySet()) {
            if (found.getValue() != null) {
                starts.put(found.getKey(), found.getValue().offset());
            }
        }
        return starts;
    }
}
