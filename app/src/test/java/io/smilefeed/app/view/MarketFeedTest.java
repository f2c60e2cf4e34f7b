package io.smilefeed.app.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.app.broker.EmbeddedBroker;
import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.client.FeedException;
import io.smilefeed.client.MarketFeed;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class MarketFeedTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final BlockingQueue<Set<String>> cycles = new LinkedBlockingQueue<>();

    @Test
    void theCatchUpIsOneCycleAndEachLaterCycleComesWhole() throws Exception {
        try (FakePublisher service = new FakePublisher()) {
            service.send("a/1", 1, 1, 0);
            service.send("a/2", 2, 2, 1);
            service.send("a/1", 2, 2, 0);
            try (MarketFeed feed = subscribe(service)) {
                MarketSnapshot first = feed.snapshot();
                assertThat(cycles.take()).containsExactly("a/1", "a/2");

                service.send("a/1", 3, 3, 2);
                service.sendRaw("a/2", null, 3, 1);
                service.send("b/1", 3, 3, 0);
                assertThat(cycles.take()).containsExactly("a/1", "a/2", "b/1");
                service.send("a/1", 9, 2, 0);
                service.send("b/1", 4, 4, 0);
                assertThat(cycles.take()).containsExactly("b/1");

                assertThat(feed.snapshot().keys()).containsExactly("a/1", "b/1");
                assertThat(vol(feed.snapshot(), "a/1")).isEqualTo(3);
                assertThat(vol(first, "a/1")).isEqualTo(2);
                assertThat(first.age("a/1").orElseThrow()).isBetween(Duration.ZERO, Duration.ofHours(1));
            }
        }
    }

    @Test
    void aCycleThatADeadServiceLeftIncompleteEndsTheCatchUp() throws Exception {
        try (FakePublisher service = new FakePublisher()) {
            service.send("a/1", 1, 1, 5);
            try (MarketFeed feed = subscribe(service)) {
                assertThat(feed.snapshot().keys()).containsExactly("a/1");
                assertThat(feed.isLive()).isFalse();
            }
        }
    }

    @Test
    void anAbortedTransactionIsNeverSeen() throws Exception {
        try (FakePublisher service = new FakePublisher(Map.of("transactional.id", "market-feed-test"))) {
            service.producer.initTransactions();
            service.producer.beginTransaction();
            service.send("a/1", 1, 1, 0);
            service.producer.abortTransaction();
            service.producer.beginTransaction();
            service.send("a/2", 2, 2, 0);
            service.producer.commitTransaction();
            try (MarketFeed feed = subscribe(service)) {
                assertThat(feed.await(market -> market.slice("a/2").isPresent(), PATIENCE)
                                .keys())
                        .containsExactly("a/2");
            }
        }
    }

    @Test
    void heartbeatsTellAQuietMarketFromADeadService() throws Exception {
        try (FakePublisher service = new FakePublisher()) {
            service.send("a/1", 1, 1, 0);
            long longAgoMs = System.currentTimeMillis() - 600_000;
            service.beat(longAgoMs, 1);
            MarketFeed feed = subscribe(service);
            try (feed) {
                assertThat(feed.lastHeartbeat()).contains(Instant.ofEpochMilli(longAgoMs));
                assertThat(feed.isLive()).isFalse();
                service.beat(System.currentTimeMillis(), 1);
                until(feed::isLive);
            }
            assertThat(feed.isLive()).isFalse();
            assertThatThrownBy(() -> feed.await(market -> false, PATIENCE)).hasMessageEndingWith("is closed");
        }
    }

    @Test
    void anUnreadableRecordFailsItsSliceAndAFaultyListenerStopsNothing() throws Exception {
        try (FakePublisher service = new FakePublisher();
                MarketFeed feed = subscribe(service)) {
            feed.addListener((snapshot, keys) -> {
                throw new IllegalStateException("a fault that this test expects");
            });
            service.send("a/1", 1, 1, 0);
            service.sendRaw("a/1", new byte[] {'{'}, 2, 0);
            service.send("a/2", 3, 3, 0);
            Slice slice = feed.await(market -> market.slice("a/2").isPresent(), PATIENCE)
                    .slice("a/1")
                    .orElseThrow()
                    .slice();
            assertThat(slice.status()).isEqualTo(Status.FAILED);
            assertThat(slice.notes()).singleElement().asString().contains("a/1 cannot be read");
        }
    }

    @Test
    void aListenerMayCloseItsFeed() throws Exception {
        try (FakePublisher service = new FakePublisher();
                MarketFeed feed = subscribe(service)) {
            CompletableFuture<Void> closed = new CompletableFuture<>();
            feed.addListener((snapshot, keys) -> {
                if (!keys.isEmpty()) {
                    feed.close();
                    closed.complete(null);
                }
            });
            service.send("a/1", 1, 1, 0);
            assertThat(closed).succeedsWithin(PATIENCE);
        }
    }

    @Test
    void topicsThatAreMadeAnewAreReadAnew() throws Exception {
        try (FakePublisher service = new FakePublisher(Map.of("enable.idempotence", false));
                Admin admin = service.admin()) {
            for (int version = 100; version < 105; version++) {
                service.send("a/old", 1, version, 0);
            }
            try (MarketFeed feed = subscribe(service)) {
                admin.deleteTopics(List.of(service.topic)).all().get();
                service.create(service.topic);
                service.send("a/new", 2, 1, 0);
                assertThat(feed.await(market -> market.slice("a/new").isPresent(), PATIENCE)
                                .keys())
                        .containsExactly("a/new");
            }
        }
    }

    @Test
    void aTopicThatIsMadeAnewAndOutgrowsTheOldOneUnseenIsReadAnew() throws Exception {
        try (FakePublisher service = new FakePublisher(Map.of("enable.idempotence", false));
                Admin admin = service.admin()) {
            service.send("a/old", 1, 1, 0);
            try (MarketFeed feed = subscribe(service)) {
                CompletableFuture<Void> held = new CompletableFuture<>();
                CompletableFuture<Void> resumed = new CompletableFuture<>();
                feed.addListener((snapshot, keys) -> {
                    if (keys.contains("a/hold")) {
                        held.complete(null);
                        resumed.join();
                    }
                });
                service.send("a/hold", 1, 2, 0);
                held.get();
                try {
                    admin.deleteTopics(List.of(service.topic)).all().get();
                    service.create(service.topic);
                    for (int version = 1; version <= 3; version++) {
                        service.send("b/" + version, 1, version, 0);
                    }
                } finally {
                    resumed.complete(null);
                }
                assertThat(feed.await(market -> market.slice("b/1").isPresent(), PATIENCE)
                                .keys())
                        .containsExactly("b/1", "b/2", "b/3");
            }
        }
    }

    /** It starts three brokers, so it runs only with {@code -Dsmilefeed.restarts=true}. */
    @Test
    @EnabledIfSystemProperty(named = "smilefeed.restarts", matches = "true")
    void aFeedOutlastsABrokerThatRestartsWithItsDataAndThenWithout(@TempDir Path data) throws Exception {
        int port = EmbeddedBroker.freePort();
        MarketFeed feed;
        try (EmbeddedBroker broker = EmbeddedBroker.start(port, data, Map.of())) {
            publish(broker, "a/1");
            feed = MarketFeed.subscribe(broker.bootstrapServers(), "EUR");
        }
        try (feed) {
            try (EmbeddedBroker broker = EmbeddedBroker.start(port, data, Map.of())) {
                publish(broker, "a/2");
                assertThat(feed.await(market -> market.slice("a/2").isPresent(), PATIENCE)
                                .keys())
                        .containsExactly("a/1", "a/2");
            }
            try (EmbeddedBroker broker = EmbeddedBroker.start(port, null, Map.of())) {
                publish(broker, "b/1", "b/2", "b/3");
                assertThat(feed.await(market -> market.slice("b/1").isPresent(), PATIENCE)
                                .keys())
                        .containsExactly("b/1", "b/2", "b/3");
                until(feed::isLive);
            }
        }
    }

    @Test
    void aServiceThatIsBehindThePublishedVersionsIsNotLive() throws Exception {
        try (FakePublisher service = new FakePublisher()) {
            service.send("a/1", 1, 100, 0);
            service.beat(System.currentTimeMillis() + 60_000, 3);
            try (MarketFeed feed = subscribe(service)) {
                assertThat(feed.lastHeartbeat()).isPresent();
                assertThat(feed.isLive()).isFalse();
            }
        }
    }

    @Test
    void aMarketThatIsNotServedAndABadPropertyAreNamed() {
        Map<String, String> kafka = Map.of("bootstrap.servers", SharedBroker.servers());
        assertThatThrownBy(() -> MarketFeed.subscribe(kafka, "NOWHERE", Duration.ofSeconds(2)))
                .isInstanceOf(FeedException.class)
                .hasMessageContaining("NOWHERE");
        assertThatThrownBy(() -> MarketFeed.subscribe(
                        Map.of("bootstrap.servers", SharedBroker.servers(), "fetch.min.bytes", "many"),
                        "EUR",
                        PATIENCE))
                .isInstanceOf(FeedException.class)
                .cause()
                .hasMessageContaining("fetch.min.bytes");
    }

    private MarketFeed subscribe(FakePublisher service) {
        MarketFeed feed =
                MarketFeed.subscribe(Map.of("bootstrap.servers", SharedBroker.servers()), service.market, PATIENCE);
        feed.addListener((snapshot, keys) -> cycles.add(keys));
        return feed;
    }

    private static void publish(EmbeddedBroker broker, String... keys) throws Exception {
        try (FakePublisher service = new FakePublisher(broker.bootstrapServers(), "EUR", Map.of())) {
            for (int i = 0; i < keys.length; i++) {
                service.send(keys[i], 1, 1, keys.length - 1 - i);
            }
            service.beat(System.currentTimeMillis(), 1);
        }
    }

    private static double vol(MarketSnapshot snapshot, String key) {
        return snapshot.slice(key).orElseThrow().slice().column("vol").number(0);
    }

    private static void until(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(10);
        }
    }
}
