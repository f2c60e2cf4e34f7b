package io.smilefeed.app.offline;

import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.ingest.files.Counts;
import io.smilefeed.ingest.validation.Origin;
import io.smilefeed.ingest.validation.QuoteScreen;
import io.smilefeed.ingest.validation.Rejection;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One market with no Kafka: the service's screen in front of one graph of all lanes. */
final class OfflineMarket {
    private final Market market;
    private final Graph graph;
    private final QuoteScreen screen;
    private final Consumer<Rejection> rejections;
    private final Set<String> unread = new HashSet<>();
    private long version;
    private long refused;

    OfflineMarket(Market market, Consumer<Rejection> rejections) {
        this.market = market;
        this.rejections = rejections;
        graph = Models.graph(market, EnumSet.allOf(Lane.class), LocalDate.now(market.zone()));
        screen = new QuoteScreen(market);
    }

    Market market() {
        return market;
    }

    /** Whether a row of a file has been taken. */
    boolean hasQuotes() {
        return version > 0;
    }

    /** Takes a tick into the next cycle. Its version is its line or offset. */
    void take(Tick tick, long quoteTimeMs, long nowMs, Origin origin) {
        QuoteKey key = tick.key();
        if (!graph.reads(key)) {
            unread.add(key.text());
        } else if (screen.admit(tick, quoteTimeMs, nowMs)) {
            graph.accept(tick);
            version = origin.topic() != null ? origin.offset() : origin.line();
        } else {
            refused++;
            rejections.accept(
                    new Rejection(market.name(), key.text(), String.valueOf(tick.value()), screen.reason(), origin));
        }
    }

    /** Overrides the valuation date. */
    void valueOn(LocalDate date) {
        graph.accept(new Tick().set(QuoteKey.AS_OF, (double) date.toEpochDay()));
    }

    /** Sets the valuation date that holds while there is no {@code AS_OF}. */
    void today(LocalDate date) {
        graph.today(date);
    }

    void cycle(long nowMs, SliceSink sink) {
        screen.expire(nowMs, graph::accept);
        if (graph.isDirty()) {
            graph.cycle(version, sink);
        }
    }

    /** What there is to say about valid quotes that went into no slice. */
    List<String> account() {
        Map<String, Long> counts = new TreeMap<>();
        unusedKeys().forEach(key -> counts.merge(kind(key), 1L, Long::sum));
        long total = counts.values().stream().mapToLong(Long::longValue).sum();
        List<String> lines = new ArrayList<>();
        if (refused > 0) {
            lines.add(market.name() + ": a limit refused " + Counts.of(refused, "valid quote") + ".");
        }
        if (total > 0) {
            lines.add(market.name() + ": no slice uses " + Counts.of(total, "valid quote") + " (--unused lists them): "
                    + Counts.largest(counts) + ".");
        }
        return lines;
    }

    List<String> unusedKeys() {
        return Stream.concat(unread.stream(), graph.unusedKeys().stream().map(QuoteKey::text))
                .sorted()
                .toList();
    }

    /** The first two parts of a key, as {@code MM/RATE}. */
    private static String kind(String text) {
        return text.substring(0, text.indexOf('/', text.indexOf('/') + 1));
    }
}
