package io.smilefeed.perf.market;

import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.app.simulator.SyntheticMarket;
import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.ingest.files.FileFormat;
import io.smilefeed.ingest.files.QuoteFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A market day for a benchmark: a real one from {@code ../shared/markets} where that exists, or else the synthetic one.
 *
 * @param source which of the two it is, for the report
 * @param quotes the opening quotes, without the valuation date
 */
public record BenchMarket(String source, Market market, LocalDate asOf, List<Tick> quotes) {
    /** Takes slices and does nothing with them. */
    public static final SliceSink DISCARD = (envelope, key, slice) -> {};

    private static final LocalDate SYNTHETIC_DAY = LocalDate.of(2026, 3, 5);
    private static final long SEED = 1;

    /** EUR curves, caps and swaptions. Settings are written as {@code sabr.beta=0.5}. */
    public static BenchMarket eur(String... settings) {
        return load("EUR", "eur-2025-02-10", settings);
    }

    /** The SOFR curve and USD swaptions. */
    public static BenchMarket usd(String... settings) {
        return load("USD", "usd-2024-06-10", settings);
    }

    /** The SOFR curve, 125 names, their index and its tranches. */
    public static BenchMarket credit(String... settings) {
        return load("USD", "cdx-2025-11-19", settings);
    }

    /** The synthetic market, with this many times the usual strikes, smiles and names. */
    public static BenchMarket synthetic(String currency, int scale, String... settings) {
        List<Tick> quotes = new ArrayList<>();
        simulator(currency, scale).open(tick -> quotes.add(new Tick().copyFrom(tick)));
        return of("the synthetic market", market(currency, settings), quotes);
    }

    /** The simulator behind {@link #synthetic}, for its ticks. */
    public static SyntheticMarket simulator(String currency, int scale) {
        MarketSize size = currency.equals("EUR") ? MarketSize.EUR : MarketSize.USD;
        return SyntheticMarket.of(currency, SYNTHETIC_DAY, SEED, size.times(scale));
    }

    /** A file under {@code ../shared}, if it is there. */
    public static Optional<Path> shared(String relative) {
        Path root = Path.of(System.getProperty("smilefeed.root", "."))
                .toAbsolutePath()
                .normalize();
        return Optional.of(root.resolveSibling("shared").resolve(relative)).filter(Files::exists);
    }

    private static BenchMarket load(String currency, String day, String[] settings) {
        Optional<Path> file = shared("markets/" + day + ".csv");
        if (file.isEmpty()) {
            return synthetic(currency, 1, settings);
        }
        Market market = market(currency, settings);
        try (QuoteFiles files = QuoteFiles.open(List.of(file.get()), FileFormat.DETECT, List.of(market))) {
            Map<String, List<Tick>> ticks = files.ticks(rejection -> {
                throw new IllegalStateException(rejection.toString());
            });
            return of("../shared/markets/" + day + ".csv", market, Objects.requireNonNull(ticks.get(currency)));
        }
    }

    private static BenchMarket of(String source, Market market, List<Tick> dateThenQuotes) {
        LocalDate asOf = LocalDate.ofEpochDay((long) dateThenQuotes.get(0).value());
        return new BenchMarket(source, market, asOf, List.copyOf(dateThenQuotes.subList(1, dateThenQuotes.size())));
    }

    private static Market market(String currency, String[] settings) {
        return Configuration.load(null, List.of(settings), ConfigOptions.known())
                .market(currency)
                .orElseThrow();
    }

    /** The same day with only the quotes whose keys pass a test. */
    public BenchMarket only(Predicate<QuoteKey> wanted) {
        return new BenchMarket(
                source,
                market,
                asOf,
                quotes.stream().filter(tick -> wanted.test(tick.key())).toList());
    }

    /** A calibrated graph of the named models alone, such as {@code curves} and {@code caplets}. */
    public Graph graph(String... models) {
        List<Model> named = Models.ALL.stream()
                .filter(model -> List.of(models).contains(model.name()))
                .toList();
        return calibrated(new Graph(market, named, EnumSet.allOf(Lane.class), asOf));
    }

    /** A calibrated graph of one lane, as the service runs it. */
    public Graph lane(Lane lane) {
        return calibrated(Models.graph(market, EnumSet.of(lane), asOf));
    }

    /** Every slice of a graph, by key, after a cycle for the ticks that it has taken. */
    public static Map<String, Slice> slices(Graph graph) {
        Map<String, Slice> slices = new TreeMap<>();
        graph.republish();
        graph.cycle(0, (envelope, key, slice) -> {
            if (slice != null) {
                slices.put(key, slice.toSlice());
            }
        });
        return slices;
    }

    /** Endless ticks over this day's quotes in turn, each within a step of its opening value. */
    public Wobble wobble(double step) {
        return new Wobble(quotes, step);
    }

    private Graph calibrated(Graph graph) {
        quotes.forEach(graph::accept);
        graph.cycle(0, DISCARD);
        return graph;
    }
}
