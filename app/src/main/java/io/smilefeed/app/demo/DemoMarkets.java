package io.smilefeed.app.demo;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.MarketOptions;
import io.smilefeed.app.cli.TimeConverter;
import io.smilefeed.app.simulator.SyntheticMarket;
import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.files.RowTime;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BiConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The synthetic markets that the demo and the sample file hold, with the options that shape them, as a picocli mixin. */
final class DemoMarkets {
    /** The times in a file are whole milliseconds, and two ticks with one time would be one cycle. */
    private static final int MOST_TICKS_PER_SECOND = 1000;

    @Mixin
    private MarketOptions selection = new MarketOptions();

    @Option(
            names = "--date",
            paramLabel = "DATE",
            converter = TimeConverter.class,
            description = "The valuation date, as 2026-03-20. By default, today.")
    private RowTime date = new RowTime(LocalDate.now(ZoneId.systemDefault()), null, null);

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Picks the quotes and their ticks. Default: ${DEFAULT-VALUE}.")
    private long seed = SyntheticMarket.DEFAULT_SEED;

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Ticks a second over all markets, 1 to 1000. Default: ${DEFAULT-VALUE}.")
    private int ticksPerSecond = 20;

    /** The markets' ticks, taken from each in turn. Owned by one thread. */
    static final class Feed {
        private final List<SyntheticMarket> markets;
        private final List<TickStream> streams;
        private final Tick tick = new Tick();
        private int turn;

        private Feed(List<SyntheticMarket> markets) {
            this.markets = markets;
            streams = markets.stream().map(SyntheticMarket::ticks).toList();
        }

        List<SyntheticMarket> markets() {
            return markets;
        }

        /** Hands over the next tick with the name of its market. */
        void next(BiConsumer<String, Tick> consumer) {
            consumer.accept(markets.get(turn).currency(), streams.get(turn).next(tick));
            turn = (turn + 1) % markets.size();
        }
    }

    Feed feed(Configuration configuration) {
        if (ticksPerSecond < 1 || ticksPerSecond > MOST_TICKS_PER_SECOND) {
            throw new CommandException("--rate must be from 1 to " + MOST_TICKS_PER_SECOND);
        }
        List<SyntheticMarket> markets = selection.select(configuration).stream()
                .map(Market::name)
                .filter(SyntheticMarket.CURRENCIES::contains)
                .map(currency -> SyntheticMarket.of(currency, date(), seed))
                .toList();
        if (markets.isEmpty()) {
            throw new CommandException(
                    "only the markets " + String.join(" and ", SyntheticMarket.CURRENCIES) + " can be simulated");
        }
        return new Feed(markets);
    }

    LocalDate date() {
        return date.date();
    }

    /** How long after the opening quotes a tick is due. The first is number 1. */
    Duration due(long tick) {
        return Duration.ofMillis(tick * 1000 / ticksPerSecond);
    }
}
