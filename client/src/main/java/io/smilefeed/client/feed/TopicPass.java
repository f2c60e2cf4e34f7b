package io.smilefeed.client.feed;

import io.smilefeed.client.codec.Heartbeat;
import io.smilefeed.core.slice.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** One reading of a market's topics from their beginning: the catch-up, and then cycle by cycle. Owned by one thread. */
final class TopicPass {
    private static final Duration POLL = Duration.ofMillis(500);

    /** A live service ends a cycle within milliseconds. The rest of one that it left when it died never comes. */
    private static final long OPEN_CYCLE_GRACE_NS = TimeUnit.SECONDS.toNanos(2);

    /** A service overwrites a deposed one's records within two seconds of seeing them. */
    private static final long OVERWRITE_GRACE_MS = 10_000;

    private final Consumer<byte[], byte[]> consumer;
    private final MarketTopics topics;
    private final byte[] marketKey;
    private final FeedSink sink;
    private final CycleAssembler cycles;
    private final Map<String, Optional<SliceRecord>> catchUp = new HashMap<>();
    private @Nullable SliceBook book;
    private @Nullable Heartbeat beat;
    private long highestVersion = Long.MIN_VALUE;
    private long highestVersionMs;
    private long lastSurfaceMs;

    TopicPass(Consumer<byte[], byte[]> consumer, MarketTopics topics, String market, FeedSink sink) {
        this.consumer = consumer;
        this.topics = topics;
        this.marketKey = market.getBytes(StandardCharsets.UTF_8);
        this.sink = sink;
        this.cycles = new CycleAssembler(market, this::apply);
    }

    /** Reads to the end that the topics have now, and on to the end of any cycle that this cuts through. */
    void catchUp() {
        Map<TopicPartition, Long> ends = topics.rewind();
        while (!topics.hasReached(ends)) {
            read();
        }
        long deadlineNs = System.nanoTime() + OPEN_CYCLE_GRACE_NS;
        ends.forEach((partition, end) -> {
            while (cycles.isOpenBefore(partition.topic(), end) && System.nanoTime() - deadlineNs < 0) {
                read();
            }
            cycles.closeBefore(partition.topic(), end);
        });
        adoptLastingRecords();
        SliceBook caughtUp = SliceBook.EMPTY.with(catchUp);
        catchUp.clear();
        book = caughtUp;
        judge();
        sink.replaced(caughtUp);
    }

    /** Applies what arrives within one poll. */
    void follow() {
        if (topics.look()) {
            read();
            adoptLastingRecords();
            judge();
        }
    }

    /**
     * Whether the service reports a version below one that was published well before. The topics have then been made
     * anew, and every slice that it sends would be dropped as going back.
     */
    boolean isAheadOfService() {
        return beat != null && beat.version() < highestVersion && beat.timeMs() > highestVersionMs + Liveness.SLACK_MS;
    }

    private void read() {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
            if (record.topic().equals(Topics.HEARTBEATS)) {
                hear(record);
                continue;
            }
            if (record.topic().equals(topics.surfaces())) {
                lastSurfaceMs = record.timestamp();
            }
            long version = cycles.accept(record).orElse(Long.MIN_VALUE);
            if (version > highestVersion) {
                highestVersion = version;
                highestVersionMs = record.timestamp();
            }
        }
    }

    private void hear(ConsumerRecord<byte[], byte[]> record) {
        if (Arrays.equals(record.key(), marketKey) && record.value() != null) {
            try {
                beat = Heartbeat.parse(record.value());
            } catch (IllegalArgumentException e) {
                sink.failed("A heartbeat cannot be read", e, false);
            }
        }
    }

    private void adoptLastingRecords() {
        if (beat != null && cycles.isInDoubt() && cycles.adoptDroppedBefore(readUpToMs(beat) - OVERWRITE_GRACE_MS)) {
            highestVersion = cycles.highestVersion();
        }
    }

    private void judge() {
        if (beat != null) {
            sink.judged(Liveness.of(beat, isAheadOfService() || cycles.isInDoubt() ? 0 : readUpToMs(beat)));
        }
    }

    /** Heartbeats overtake slices on the way to a reader that has fallen behind. */
    private long readUpToMs(Heartbeat latest) {
        return topics.surfacesAreRead() ? latest.timeMs() : lastSurfaceMs;
    }

    private void apply(Map<String, Optional<SliceRecord>> changes) {
        if (book == null) {
            catchUp.putAll(changes);
        } else {
            book = book.with(changes);
            sink.applied(book, Collections.unmodifiableSet(changes.keySet()));
        }
    }
}
