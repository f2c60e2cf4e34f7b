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
import io.smilefeed.publishers.thread.ErrorLog;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;

/**
 * Runs a small made-up market through validation, the rates and credit graphs and the encoder while the service joins
 * its group, so that the first real tick finds compiled code. It shares nothing with the real markets.
 */
final class WarmUp {
    private static final MarketSize SIZE = new MarketSize(5, 12, 10);
    private static final LocalDate DAY = LocalDate.of(2025, 2, 10);

    /** Enough for the optimising compiler to take up each method that a tick calls once. */
    private static final int TICKS = 15_000;

    private final long endNs;
    private volatile boolean over;

    private WarmUp(Duration longest) {
        endNs = System.nanoTime() + longest.toNanos();
    }

    static WarmUp start(Configuration configuration, ErrorLog errors) {
        WarmUp warmUp = new WarmUp(configuration.settings().get(ServiceSettings.WARM_UP));
        Thread thread = new Thread(() -> warmUp.run(configuration), "smilefeed-warm-up");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, cause) -> errors.fault("the warm-up", cause));
        thread.start();
        return warmUp;
    }

    boolean isOver() {
        return over || System.nanoTime() - endNs >= 0;
    }

    void stop() {
        over = true;
    }

    private void run(Configuration configuration) {
        List<Runnable> ticks = new ArrayList<>();
        for (String currency : SyntheticMarket.CURRENCIES) {
            if (!isOver()) {
                ticks.add(ticking(marketOf(configuration, currency)));
            }
        }
        for (int i = 0; i < TICKS && !isOver(); i++) {
            ticks.get(i % ticks.size()).run();
        }
        stop();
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
