package io.smilefeed.calibrators;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.calibrators.graph.CycleObserver;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.testkit.Requires;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Drives a graph of all lanes as a feed would, and keeps the last state of each slice. */
public final class TestMarket {
    private final Market market;
    private final Graph graph;
    private final Map<String, Tick> standing = new TreeMap<>();
    private final Map<String, Slice> slices = new TreeMap<>();
    private final List<String> published = new ArrayList<>();
    private long version;

    /** An empty market, with settings written as {@code sabr.beta=0.5}. An unexpected exception fails the test. */
    public TestMarket(String market, LocalDate asOf, String... assignments) {
        this(
                Configuration.load(null, List.of(assignments), Models.settings())
                        .market(market)
                        .orElseThrow(),
                asOf);
    }

    private TestMarket(Market market, LocalDate asOf) {
        this.market = market;
        graph = Models.graph(market, EnumSet.allOf(Lane.class), asOf);
        graph.observe(new CycleObserver() {
            @Override
            public void fault(String where, RuntimeException cause) {
                throw new AssertionError(where, cause);
            }
        });
    }

    /** A shared market day such as {@code eur-2025-02-10}, calibrated. */
    public static TestMarket day(String day, String... assignments) {
        return day(day, key -> true, assignments);
    }

    /** The quotes of a shared market day whose keys pass a test, calibrated. */
    public static TestMarket day(String day, Predicate<String> wanted, String... assignments) {
        TestMarket market =
                new TestMarket(day.startsWith("eur") ? "EUR" : "USD", LocalDate.parse(day.substring(4)), assignments);
        for (String line : lines("markets/" + day + ".csv")) {
            String[] fields = line.split(",", -1);
            if (wanted.test(fields[1])) {
                market.set(fields[1], Double.parseDouble(fields[2]));
            }
        }
        market.cycle();
        return market;
    }

    /** The rows of a shared reference file such as {@code eur-2025-02-10/caps.csv}, by column name. */
    public static List<Map<String, String>> reference(String file) {
        List<String> lines = lines("reference/" + file);
        String[] header = lines.get(0).split(",", -1);
        List<Map<String, String>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] fields = line.split(",", -1);
            rows.add(IntStream.range(0, header.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> header[i], i -> fields[i])));
        }
        return rows;
    }

    /** The lines of a file under the shared folder. */
    public static List<String> lines(String sharedFile) {
        try {
            return Files.readAllLines(Requires.shared(sharedFile));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public TestMarket set(String key, double value) {
        return accept(new Tick().set(QuoteKeys.parse(key), value));
    }

    public TestMarket setBidAsk(String key, double bid, double ask) {
        return accept(new Tick().set(QuoteKeys.parse(key), (bid + ask) / 2, bid, ask));
    }

    public TestMarket withdraw(String key) {
        return set(key, Double.NaN);
    }

    public TestMarket asOf(LocalDate date) {
        graph.accept(new Tick().set(QuoteKey.AS_OF, (double) date.toEpochDay()));
        return this;
    }

    public TestMarket accept(Tick tick) {
        if (tick.isWithdrawal()) {
            standing.remove(tick.key().text());
        } else {
            standing.put(tick.key().text(), tick);
        }
        graph.accept(tick);
        return this;
    }

    /** Runs a cycle and returns the keys that it published, removals included. */
    public List<String> cycle() {
        published.clear();
        graph.cycle(++version, (envelope, key, slice) -> {
            published.add(key);
            if (slice == null) {
                slices.remove(key);
            } else {
                slices.put(key, slice.toSlice());
            }
        });
        return List.copyOf(published);
    }

    /** A new market with the same quotes, calibrated from nothing. */
    public TestMarket cold() {
        TestMarket cold = new TestMarket(market, graph.asOf());
        standing.values().forEach(cold::accept);
        cold.cycle();
        return cold;
    }

    /** The derivatives of some outputs to one quote, by a central difference. The quote is then put back. */
    public double[] bump(String key, double step, Function<TestMarket, double[]> outputs) {
        Tick before = standing.get(key);
        set(key, before.value() + step).cycle();
        double[] up = outputs.apply(this);
        set(key, before.value() - step).cycle();
        double[] down = outputs.apply(this);
        accept(before).cycle();
        return IntStream.range(0, up.length)
                .mapToDouble(i -> (up[i] - down[i]) / (2 * step))
                .toArray();
    }

    public double value(String key) {
        return standing.get(key).value();
    }

    /** The standing keys that start with a prefix. */
    public List<String> keys(String prefix) {
        return standing.keySet().stream().filter(key -> key.startsWith(prefix)).toList();
    }

    public Slice slice(String key) {
        assertThat(slices.keySet()).contains(key);
        return slices.get(key);
    }

    /** The slices whose keys start with a prefix. */
    public List<Slice> slices(String prefix) {
        return slices.values().stream()
                .filter(slice -> slice.key().startsWith(prefix))
                .toList();
    }

    public Graph graph() {
        return graph;
    }

    public Market market() {
        return market;
    }
}
