package io.smilefeed.app.broker;

import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.config.Configuration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** One broker for all the tests of this JVM. Tests keep apart by using markets of their own. */
public final class SharedBroker {
    private static final AtomicInteger MARKETS = new AtomicInteger();
    private static EmbeddedBroker broker;

    private SharedBroker() {}

    /** Starts the broker on first use. It compacts promptly, and lets a group notice a death within a second. */
    public static synchronized String servers() {
        if (broker == null) {
            broker = EmbeddedBroker.start(
                    0, null, Map.of("log.cleaner.backoff.ms", "200", "group.min.session.timeout.ms", "500"));
            Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        }
        return broker.bootstrapServers();
    }

    /** A name that no other test has, as {@code EUR7}, for a market like the built-in one of this currency. */
    public static String freshMarket(String currency) {
        return currency + MARKETS.incrementAndGet();
    }

    /** The {@code --set} assignments that run just these fresh markets on the shared broker, in their own group. */
    public static List<String> settings(String... markets) {
        List<String> settings = new ArrayList<>();
        settings.add("kafka.bootstrap.servers=" + servers());
        settings.add("kafka.group.id=group-" + markets[0]);
        settings.add("warmUp=0");
        Stream.of("EUR", "USD", "GBP").forEach(builtIn -> settings.add("markets." + builtIn + ".enabled=false"));
        for (String market : markets) {
            settings.add("markets." + market + ".like=" + market.substring(0, 3));
            settings.add("markets." + market + ".currency=" + market.substring(0, 3));
        }
        return settings;
    }

    /** The configuration of one fresh market, with more assignments. */
    public static Configuration configuration(String market, String... more) {
        List<String> settings = settings(market);
        settings.addAll(List.of(more));
        return Configuration.load(null, settings, ConfigOptions.known());
    }
}
