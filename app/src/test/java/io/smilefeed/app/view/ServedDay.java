package io.smilefeed.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.cli.Main;
import io.smilefeed.app.service.Service;
import io.smilefeed.app.service.ServiceObserver;
import io.smilefeed.client.MarketFeed;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.config.Configuration;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.testkit.Requires;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** A shared market day, fed to a real service and read back by a feed. */
final class ServedDay implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(200);

    final String market;
    final Map<String, Double> quotes = new LinkedHashMap<>();
    final MarketFeed feed;
    final MarketSnapshot snapshot;

    private final KafkaClients kafka;
    private final Service service;

    ServedDay(String currency, String day, Path stateDir, String... settings) throws Exception {
        Path file = Requires.shared("markets/" + day + ".csv");
        Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .forEach(row -> quotes.put(row[1], Double.valueOf(row[2])));
        market = SharedBroker.freshMarket(currency);
        List<String> feedCommand = new ArrayList<>(List.of("feed", file.toString()));
        SharedBroker.settings(market).forEach(setting -> feedCommand.add("--set=" + setting));
        assertThat(Main.run(feedCommand.toArray(String[]::new))).isZero();

        Configuration configuration = SharedBroker.configuration(market, settings);
        kafka = new KafkaClients(configuration.settings(), null);
        service = Service.start(configuration, null, stateDir, ServiceObserver.NONE);
        try (KafkaConsumer<byte[], byte[]> reader = kafka.reader()) {
            TopicPartition topic = new TopicPartition(Topics.quotes(market), 0);
            long last = reader.endOffsets(List.of(topic)).get(topic) - 1;
            assertThat(service.awaitPublished(market, last, PATIENCE)).isTrue();
        }
        feed = MarketFeed.subscribe(Map.of("bootstrap.servers", SharedBroker.servers()), market, PATIENCE);
        snapshot = feed.snapshot();
    }

    /** Checks each quote whose key matches, of which there must be some, given the pattern's groups and the value. */
    void forEachQuote(String pattern, BiConsumer<Matcher, Double> check) {
        List<Matcher> keys = quotes.keySet().stream()
                .map(Pattern.compile(pattern)::matcher)
                .filter(Matcher::matches)
                .toList();
        assertThat(keys).isNotEmpty();
        keys.forEach(key -> check.accept(key, quotes.get(key.group())));
    }

    KafkaClients kafka() {
        return kafka;
    }

    @Override
    public void close() {
        feed.close();
        service.close();
    }
}
