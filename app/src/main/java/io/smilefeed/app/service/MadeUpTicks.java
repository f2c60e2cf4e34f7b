package io.smilefeed.app.service;

import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.app.simulator.SyntheticMarket;
import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.client.codec.SliceEncoder;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.ingest.validation.QuoteValidator;
import io.smilefeed.ingest.validation.Verdict;
import io.smilefeed.publishers.PublishSettings;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;

/** Runs small synthetic markets through validation, the rates and credit graphs and the encoder, and publishes nothing. */
final class MadeUpTicks {
    private static final MarketSize SIZE = new MarketSize(5, 12, 10);
    private static final LocalDate DAY = LocalDate.of(2025, 2, 10);

    private final List<Runnable> markets;
    private int turn;

    MadeUpTicks(Configuration configuration) {
        markets = SyntheticMarket.CURRENCIES.stream()
                .map(currency -> ticking(marketOf(configuration, currency)))
                .toList();
    }

    void next() {
        markets.get(turn++ % markets.size()).run();
    }

    /** The user's own market where there is one, as its settings decide which code runs. */
    private static Market marketOf(Configuration configuration, String currency) {
        return configuration.markets().stream()
                .filter(market -> market.currency().equals(currency))
                .findFirst()
                .or(() -> Configuration.load(null, List.of(), List.of()).market(currency))
                .orElseThrow();
    }

    private static Runnable ticking(Market market) {
        SyntheticMarket synthetic = SyntheticMarket.of(market.currency(), DAY, SyntheticMarket.DEFAULT_SEED, SIZE);
        Graph graph = Models.graph(market, EnumSet.of(Lane.RATES, Lane.CREDIT), DAY);
        synthetic.open(graph::accept);
        QuoteValidator validator = new QuoteValidator(market);
        SliceEncoder encoder = market.settings().get(PublishSettings.FORMAT).newEncoder();
        SliceSink sink =
                (envelope, key, slice) -> Optional.ofNullable(slice).ifPresent(some -> encoder.encode(envelope, some));
        TickStream stream = synthetic.ticks();
        Tick tick = new Tick();
        return () -> {
            stream.next(tick);
            byte[] key = tick.key().text().getBytes(StandardCharsets.UTF_8);
            byte[] value = Double.toString(tick.value()).getBytes(StandardCharsets.UTF_8);
            if (validator.check(key, value) == Verdict.ACCEPTED) {
                graph.accept(validator.tick());
                graph.cycle(0, sink);
            }
        };
    }
}
