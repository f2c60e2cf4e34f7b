package io.smilefeed.app.view;

import io.smilefeed.app.cli.BrokerOptions;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Settings;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where to read slices from, as a picocli mixin. */
final class FeedOptions {
    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Option(
            names = "--market",
            split = ",",
            paramLabel = "NAME",
            description = "Only these markets. By default, every one on the broker.")
    private List<String> markets = new ArrayList<>();

    BrokerMarkets connect(Configuration configuration) {
        Settings settings = configuration.settings();
        return new BrokerMarkets(broker.connect(settings), markets, settings.get(BrokerOptions.TIMEOUT));
    }
}
