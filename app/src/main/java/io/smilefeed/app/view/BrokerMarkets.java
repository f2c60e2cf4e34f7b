package io.smilefeed.app.view;

import io.smilefeed.app.cli.BrokerOptions;
import io.smilefeed.app.cli.CommandException;
import io.smilefeed.client.FeedException;
import io.smilefeed.client.MarketFeed;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;

/** The markets that a broker has surfaces for, so that a viewer needs no copy of the service's configuration. */
final class BrokerMarkets implements AutoCloseable {
    private static final Duration QUICK = Duration.ofSeconds(1);

    private final KafkaClients clients;
    private final List<String> wanted;
    private final Duration timeout;
    private final KafkaConsumer<byte[], byte[]> consumer;

    BrokerMarkets(KafkaClients clients, List<String> wanted, Duration timeout) {
        this.clients = clients;
        this.wanted = wanted;
        this.timeout = timeout;
        this.consumer = clients.reader();
    }

    List<String> names() {
        try {
            return list(timeout);
        } catch (KafkaException e) {
            throw BrokerOptions.failure(clients, e);
        }
    }

    /** None if the broker is away, so that the caller stays free to stop. */
    List<String> namesIfQuick() {
        try {
            return list(QUICK);
        } catch (KafkaException e) {
            return List.of();
        }
    }

    /** Says that {@link #names} is empty. */
    String absence() {
        return "no service has published " + (wanted.isEmpty() ? "a market" : String.join(" or ", wanted)) + " on "
                + clients.servers();
    }

    MarketFeed subscribe(String market, boolean withRisk) {
        Map<String, Object> properties = clients.consumerProperties(Map.of());
        try {
            return withRisk
                    ? MarketFeed.subscribe(properties, market, timeout)
                    : MarketFeed.subscribeToSurfaces(properties, market, timeout);
        } catch (FeedException e) {
            throw new CommandException(e.getMessage() + (e.getCause() == null ? "" : ": " + clients.explain(e)), e);
        }
    }

    private List<String> list(Duration patience) {
        return consumer.listTopics(patience).keySet().stream()
                .filter(topic -> topic.startsWith(Topics.SURFACES_PREFIX))
                .map(topic -> topic.substring(Topics.SURFACES_PREFIX.length()))
                .filter(market -> wanted.isEmpty() || wanted.stream().anyMatch(market::equalsIgnoreCase))
                .sorted()
                .toList();
    }

    @Override
    public void close() {
        consumer.close();
    }
}
