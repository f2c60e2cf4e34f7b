package io.smilefeed.app.cli;

import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The option that narrows a command to some markets, as a picocli mixin. */
public final class MarketOptions {
    @Option(
            names = "--market",
            split = ",",
            paramLabel = "NAME",
            description = "Only these markets. By default, every configured one.")
    private List<String> names = new ArrayList<>();

    public List<Market> select(Configuration configuration) {
        if (names.isEmpty()) {
            return configuration.markets();
        }
        return names.stream().distinct().map(name -> find(configuration, name)).toList();
    }

    public boolean isGiven() {
        return !names.isEmpty();
    }

    /** The market of this name, which must be configured. */
    public static Market find(Configuration configuration, String name) {
        return configuration
                .market(name)
                .or(() -> configuration.market(name.toUpperCase(Locale.ROOT)))
                .orElseThrow(() -> new CommandException("there is no market " + name + "; the configuration has "
                        + configuration.markets().stream()
                                .map(Market::name)
                                .limit(20)
                                .collect(Collectors.joining(", "))));
    }
}
