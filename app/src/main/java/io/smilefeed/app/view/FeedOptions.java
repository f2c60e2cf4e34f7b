package io.smilefeed.app.view;

import io.smilefeed.app.offline.BrokerWait;
import io.smilefeed.config.Configuration;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where to read slices from, as a picocli mixin. */
final class FeedOptions {
    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "The Kafka broker. By default the kafka.bootstrap.servers setting, or localhost:9092.")
    private @Nullable String servers;

    @Option(
            names = "--market",
            split = ",",
            paramLabel = "NAME",
            description = "Only these markets. By default, every one on the broker.")
    private List<String> markets = new ArrayList<>();

    BrokerMarkets connect(Configuration configuration) {

        return new BrokerMarkets(
                new KafkaClients(configuration.settings(), servers),
                markets,
                configuration.settings().get(BrokerWait.PATIENCE));
    }
}
