package io.smilefeed.app.service;

import static io.smilefeed.app.service.RecoveryReader.partition;

import io.smilefeed.config.ConfigurationException;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.publishers.thread.Doorbell;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The markets that the group has given this instance: it opens, tends and closes their sessions. Consumer's thread. */
final class Claims implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(Claims.class);

    /** How long a market that is let go may take to publish what it has taken in. */
    private static final long DRAIN_NS = TimeUnit.SECONDS.toNanos(10);

    private static final long DRAIN_STEP_NS = 1_000_000;
    private static final Duration COMMIT_PATIENCE = Duration.ofSeconds(2);

    private final Pipeline pipeline;
    private final Consumer<byte[], byte[]> consumer;
    private final KafkaTrouble trouble;
    private final Doorbell caretaker;
    private final Map<String, Claim> byTopic = new ConcurrentHashMap<>();
    private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
    private volatile boolean joined;

    Claims(Pipeline pipeline, Consumer<byte[], byte[]> consumer, KafkaTrouble trouble, Doorbell caretaker) {
        this.pipeline = pipeline;
        this.consumer = consumer;
        this.trouble = trouble;
        this.caretaker = caretaker;
    }

    /** A live view, for any thread. */
    Collection<Claim> all() {
        return byTopic.values();
    }

    /** The session of a quotes topic, if it has one. Any thread may ask. */
    @Nullable
    MarketSession session(String topic) {
        Claim claim = byTopic.get(topic);
        return claim == null ? null : claim.session;
    }

    List<MarketSession> sessions() {
        return all().stream()
                .map(claim -> claim.session)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether the group has answered, and every market that it gave is live. Any thread may ask. */
    boolean areLive() {
        return joined && all().stream().map(claim -> claim.session).allMatch(open -> open != null && open.isLive());
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        consumer.pause(partitions);
        for (TopicPartition partition : partitions) {
            consumer.seek(partition, 0);
            String name = partition.topic().substring(Topics.QUOTES_PREFIX.length());
            if (partition.partition() == 0) {
                pipeline.configuration()
                        .market(name)
                        .ifPresent(market -> byTopic.put(partition.topic(), new Claim(market)));
            } else {
                pipeline.errors().fatal(new ConfigurationException(partition.topic() + " must have one partition"));
            }
        }
        joined = true;
        caretaker.ring();
        log("Taking on {}", partitions);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        List<Claim> leaving = remove(partitions);
        log("Letting go of {}", partitions);
        // The successor starts when this returns, so the slow lane's work is left to it.
        letGo(leaving, Lane.RATES, Lane.CREDIT);
    }

    /** Another instance may have these already, so nothing more is published. */
    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        joined = false;
        remove(partitions).forEach(claim -> claim.close(false));
        log("The group has dropped this instance, which has lost {}", partitions);
    }

    /** Publishes all that was taken in, and closes every session. */
    void drain() {
        joined = false;
        pipeline.lanes().slow().hurry();
        letGo(List.copyOf(all()), Lane.values());
        byTopic.clear();
    }

    /** Opens the sessions whose recovery has been read, restarts those that have failed, and tends the rest. */
    void tend() {
        Set<TopicPartition> paused = consumer.paused();
        byTopic.forEach((topic, claim) -> {
            TopicPartition partition = partition(topic);
            Recovered recovered = claim.recovered;
            if (recovered != null) {
                claim.recovered = null;
                claim.session = new MarketSession(pipeline, claim.market, recovered);
                consumer.seek(partition, recovered.startOffset());
            }
            MarketSession session = claim.session;
            if (session != null && !session.output().isOpen()) {
                session.output().failure().ifPresent(cause -> trouble.restarting(claim.market.name(), cause));
                consumer.pause(List.of(partition));
                claim.restart();
                caretaker.ring();
            } else if (session != null) {
                session.tend(
                        consumer.currentLag(partition).orElse(session.status().lag()));
                if (paused.contains(partition) && session.output().hasRoomForReports()) {
                    consumer.resume(List.of(partition));
                }
            }
        });
    }

    /** Records in the group how far the rejections have been reported. A transaction does that by itself. */
    void commit() {
        Map<TopicPartition, OffsetAndMetadata> offsets = reported(sessions());
        offsets.entrySet().removeIf(offset -> offset.getValue().equals(committed.get(offset.getKey())));
        if (!offsets.isEmpty()) {
            consumer.commitAsync(offsets, (done, error) -> committed.putAll(error == null ? offsets : Map.of()));
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> reported(List<MarketSession> sessions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (MarketSession session : pipeline.publisher().isTransactional() ? List.<MarketSession>of() : sessions) {
            offsets.put(
                    partition(Topics.quotes(session.market().name())),
                    new OffsetAndMetadata(session.output().reportedUpTo()));
        }
        return offsets;
    }

    private List<Claim> remove(Collection<TopicPartition> partitions) {
        committed.keySet().removeAll(partitions);
        return partitions.stream()
                .map(partition -> byTopic.remove(partition.topic()))
                .filter(Objects::nonNull)
                .toList();
    }

    private void letGo(List<Claim> leaving, Lane... lanes) {
        List<MarketSession> sessions = leaving.stream()
                .map(claim -> claim.session)
                .filter(Objects::nonNull)
                .toList();
        List<MarketSession> draining = new ArrayList<>(sessions);
        long deadlineNs = System.nanoTime() + (pipeline.errors().fatalCause().isPresent() ? 0 : DRAIN_NS);
        while (!draining.isEmpty() && System.nanoTime() - deadlineNs < 0) {
            pipeline.lanes().handOver(new ArrayList<>(draining));
            draining.removeIf(session -> isDrained(session, lanes));
            LockSupport.parkNanos(DRAIN_STEP_NS);
        }
        draining.forEach(session -> LOG.warn(
                "{} was not fully published; its next owner will do that",
                session.market().name()));
        try {
            if (draining.isEmpty()) {
                consumer.commitSync(reported(sessions), COMMIT_PATIENCE);
            }
        } catch (KafkaException e) {
            LOG.info("The last offsets were not committed, so a rejection may be reported again");
        } finally {
            leaving.forEach(claim -> claim.close(true));
        }
    }

    private static boolean isDrained(MarketSession session, Lane... lanes) {
        return !session.output().isOpen()
                || ((session.isCatchingUp() || session.hasPublished(session.nextOffset(), lanes))
                        && session.output().reportedUpTo() >= session.nextOffset());
    }

    private static void log(String format, Collection<TopicPartition> partitions) {
        if (!partitions.isEmpty()) {
            LOG.info(
                    format,
                    partitions.stream()
                            .map(partition -> partition.topic().substring(Topics.QUOTES_PREFIX.length()))
                            .sorted()
                            .collect(Collectors.joining(", ")));
        }
    }
}
