package io.smilefeed.app.service;

import static io.smilefeed.app.service.RecoveryReader.partition;

import io.smilefeed.core.slice.Topics;
import io.smilefeed.publishers.thread.Worker;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The duty of the consumer's thread: it polls the quotes topics into the markets' books, and those into the ring. */
final class Intake implements Worker.Duty {
    private static final long MILLISECOND_NS = 1_000_000;

    /** How often time's own work is done: rarely, for an idle service's sake, but promptly while a market starts. */
    static final long TEND_NS = 200 * MILLISECOND_NS;

    private static final long STARTING_TEND_NS = 10 * MILLISECOND_NS;
    private static final long COMMIT_NS = 1_000 * MILLISECOND_NS;

    /** How long a stopping service goes on reading what was sent before it was told to stop. */
    private static final Duration LAST_READ = Duration.ofSeconds(2);

    private final Pipeline pipeline;
    private final Consumer<byte[], byte[]> consumer;
    private final Claims claims;
    private final KafkaTrouble trouble;
    private final BooleanSupplier topicsMade;
    private final FloodGate gate;
    private final Set<MarketSession> touched = new LinkedHashSet<>();
    private final long leaseNs;
    private boolean subscribed;
    private long lastPolledNs = System.nanoTime();
    private long nextTendNs = System.nanoTime();
    private long nextCommitNs = System.nanoTime();
    private volatile @Nullable ConsumerGroupMetadata group;

    Intake(
            Pipeline pipeline,
            Consumer<byte[], byte[]> consumer,
            Claims claims,
            KafkaTrouble trouble,
            BooleanSupplier topicsMade,
            Duration sessionTimeout) {
        leaseNs = sessionTimeout.toNanos();
        this.pipeline = pipeline;
        this.consumer = consumer;
        this.claims = claims;
        this.trouble = trouble;
        this.topicsMade = topicsMade;
        gate = new FloodGate(pipeline.setting(ServiceSettings.FLOOD_INTERVAL), System.nanoTime());
    }

    /** Any thread may ask, once a market has been assigned. */
    ConsumerGroupMetadata group() {
        return Objects.requireNonNull(group);
    }

    @Override
    public long turn() {
        if (!subscribed && !topicsMade.getAsBoolean()) {
            pipeline.errors().logCounts(false);
            return 5 * STARTING_TEND_NS;
        }
        try {
            if (!subscribed) {
                consumer.subscribe(
                        pipeline.configuration().markets().stream()
                                .map(market -> Topics.quotes(market.name()))
                                .toList(),
                        claims);
                subscribed = true;
            }
            poll();
            return 0;
        } catch (InvalidOffsetException e) {
            consumer.pause(e.partitions());
            e.partitions().stream()
                    .map(partition -> claims.session(partition.topic()))
                    .filter(Objects::nonNull)
                    .forEach(session -> session.output().fail(e));
            return 0;
        } catch (KafkaException e) {
            trouble.report(e);
            return TEND_NS;
        }
    }

    /** Reads what is left, publishes it and leaves the group. The consumer and the ring each allow one thread only. */
    @Override
    public void finish() {
        try {
            readToEnd();
        } catch (KafkaException e) {
            trouble.report(e);
        }
        try {
            claims.drain();
            consumer.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                    .withTimeout(LAST_READ));
        } catch (RuntimeException e) {
            pipeline.errors().fault("stopping", e);
        }
    }

    private void poll() {
        long nowNs = System.nanoTime();
        long waitNs = touched.isEmpty() ? TEND_NS : Math.max(MILLISECOND_NS, gate.shutForNs(nowNs));
        waitNs = Math.max(0, Math.min(waitNs, nextTendNs - nowNs));
        take(consumer.poll(Duration.ofMillis((waitNs + MILLISECOND_NS - 1) / MILLISECOND_NS)));
        handOver();
        if (System.nanoTime() - nextTendNs >= 0) {
            tend();
            handOver();
        }
    }

    private void take(ConsumerRecords<byte[], byte[]> records) {
        long polledNs = System.nanoTime();
        long nowMs = pipeline.clock().millis();
        group = consumer.groupMetadata();
        if (polledNs - lastPolledNs > leaseNs + TEND_NS) {
            // The group may have moved the markets on while this process stood still, and not have told it yet.
            claims.sessions()
                    .forEach(session -> session.output().fail(new IllegalStateException("this process stood still")));
        }
        lastPolledNs = polledNs;
        for (TopicPartition partition : records.partitions()) {
            MarketSession session = claims.session(partition.topic());
            if (session == null) {
                continue;
            }
            try {
                session.take(records.records(partition), polledNs, nowMs);
            } catch (RuntimeException e) {
                // The consumer has moved past records that the book has not had.
                pipeline.errors().fault("reading " + partition.topic(), e);
                session.output().fail(e);
            }
            touched.add(session);
            if (!session.output().hasRoomForReports()) {
                consumer.pause(List.of(partition));
            }
        }
        gate.count(records.count());
    }

    private void handOver() {
        long nowNs = System.nanoTime();
        if (!touched.isEmpty() && gate.shutForNs(nowNs) <= 0) {
            gate.passed(nowNs);
            if (gate.shutForNs(nowNs) > 0) {
                pipeline.lanes().slow().standAside(2 * gate.shutForNs(nowNs)); // until the flood has had its next turn
            }
            pipeline.lanes().handOver(touched);
        }
    }

    private void tend() {
        boolean live = claims.areLive();
        nextTendNs = System.nanoTime() + (live ? TEND_NS : STARTING_TEND_NS);
        claims.tend();
        for (MarketSession session : claims.sessions()) {
            skipGaps(session);
            touched.add(session);
        }
        if (System.nanoTime() - nextCommitNs >= 0) {
            nextCommitNs = System.nanoTime() + COMMIT_NS;
            claims.commit();
            pipeline.errors().logCounts(false);
        }
        if (live) {
            trouble.served();
        }
    }

    /** A topic may end in a transaction's marker or in a gap that compaction left, for which no record comes. */
    private void skipGaps(MarketSession session) {
        try {
            session.readUpTo(
                    consumer.position(partition(Topics.quotes(session.market().name())), Duration.ZERO));
        } catch (TimeoutException e) {
            // The position is being checked against a new leader; the next turn has it.
        }
    }

    private void readToEnd() {
        long deadlineNs = System.nanoTime() + LAST_READ.toNanos();
        List<TopicPartition> partitions = claims.sessions().stream()
                .filter(MarketSession::isLive)
                .map(session -> partition(Topics.quotes(session.market().name())))
                .toList();
        Map<TopicPartition, Long> unread = new HashMap<>(consumer.endOffsets(partitions, LAST_READ));
        while (System.nanoTime() - deadlineNs < 0) {
            unread.entrySet().removeIf(end -> {
                MarketSession session = claims.session(end.getKey().topic());
                return session == null || session.nextOffset() >= end.getValue();
            });
            if (unread.isEmpty()) {
                return;
            }
            poll();
        }
    }
}
