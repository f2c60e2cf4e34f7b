package io.smilefeed.client;

import io.smilefeed.client.feed.Liveness;
import io.smilefeed.client.feed.TopicFollower;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.common.KafkaException;

/**
 * A live subscription to one market. It catches up on the market's topics, and then applies each calibration cycle
 * whole, on a daemon thread of its own. It waits out a broker or a service that is away. Thread-safe.
 *
 * <pre>{@code
 * try (MarketFeed feed = MarketFeed.subscribe("localhost:9092", "EUR")) {
 *     double vol = feed.snapshot().swaptions("EUR-EURIBOR").vol(5, 10, 0.025);
 * }
 * }</pre>
 */
public final class MarketFeed implements AutoCloseable {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

    private final FeedState state;
    private final TopicFollower follower;
    private final Thread thread;

    private MarketFeed(Map<?, ?> kafkaProperties, String market, boolean withRisk) {
        state = new FeedState(market);
        try {
            follower = new TopicFollower(kafkaProperties, market, withRisk, state);
        } catch (KafkaException e) {
            throw new FeedException("Cannot subscribe to " + market + ". Kafka refuses the properties", e);
        }
        thread = new Thread(this::follow, "smilefeed-client-" + market);
        thread.setDaemon(true);
    }

    /**
     * Subscribes with Kafka's default properties, and returns once it has caught up.
     *
     * @param bootstrapServers the brokers, as {@code localhost:9092}
     * @param market the market, as {@code EUR}
     * @throws FeedException if it has not caught up within 30 seconds
     */
    public static MarketFeed subscribe(String bootstrapServers, String market) {
        return subscribe(Map.of("bootstrap.servers", bootstrapServers), market, DEFAULT_TIMEOUT);
    }

    /**
     * Subscribes, and returns once it has caught up.
     *
     * @param kafkaProperties any Kafka consumer properties, with {@code bootstrap.servers}. The feed reads committed
     *     records, joins no group and keeps its own position
     * @param market the market, as {@code EUR}
     * @param timeout how long to wait for the broker, the market's topic and the catch-up
     * @throws FeedException if Kafka refuses, the time runs out or the thread is interrupted
     */
    public static MarketFeed subscribe(Map<?, ?> kafkaProperties, String market, Duration timeout) {
        return new MarketFeed(kafkaProperties, market, true).start(timeout);
    }

    /**
     * As {@link #subscribe(Map, String, Duration)}, but leaves the topic of sensitivities and risk unread.
     *
     * @throws FeedException if Kafka refuses, the time runs out or the thread is interrupted
     */
    public static MarketFeed subscribeToSurfaces(Map<?, ?> kafkaProperties, String market, Duration timeout) {
        return new MarketFeed(kafkaProperties, market, false).start(timeout);
    }

    /** The market after the latest whole cycle. Take one per pricing, so that all its numbers belong together. */
    public MarketSnapshot snapshot() {
        return state.snapshot();
    }

    /**
     * Waits for a snapshot that meets a condition, such as holding a certain slice. The current one is tried first.
     *
     * @throws FeedException if the time runs out or the feed is closed
     */
    public MarketSnapshot await(Predicate<MarketSnapshot> condition, Duration timeout) throws InterruptedException {
        return state.await(condition, timeout);
    }

    /** Adds a listener. It is called at once, on this thread, with the current snapshot and all its keys. */
    public void addListener(MarketListener listener) {
        state.addListener(listener);
    }

    /** Removes a listener. A call that is under way still ends. */
    public void removeListener(MarketListener listener) {
        state.removeListener(listener);
    }

    /**
     * Whether the snapshot is current: a service sends heartbeats for the market, and this feed keeps up with it. A
     * quiet market is live, however old its slices are.
     */
    public boolean isLive() {
        return state.isLive();
    }

    /** When the service sent the last heartbeat that this feed has read. */
    public Optional<Instant> lastHeartbeat() {
        Liveness liveness = state.liveness();
        return liveness.equals(Liveness.UNKNOWN)
                ? Optional.empty()
                : Optional.of(Instant.ofEpochMilli(liveness.heartbeatMs()));
    }

    /** Stops reading, and waits for a listener that is running. Snapshots stay usable. */
    @Override
    public void close() {
        follower.stop();
        state.end();
        if (!state.isInListener()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private MarketFeed start(Duration timeout) {
        thread.start();
        try {
            state.awaitCatchUp(timeout);
            return this;
        } catch (FeedException e) {
            close();
            throw e;
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new FeedException(
                    "Interrupted while subscribing to " + snapshot().market(), e);
        }
    }

    private void follow() {
        try {
            follower.run();
        } finally {
            state.end();
        }
    }
}
