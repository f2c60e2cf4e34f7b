package io.smilefeed.app.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.config.Configuration;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntheticMarketTest {
    private static final LocalDate DAY = LocalDate.of(2026, 3, 19);

    /** Every slice after the opening quotes and some ticks. */
    static Collection<Slice> calibrate(SyntheticMarket market, int ticks) {
        Graph graph = Models.graph(
                Configuration.load(null, List.of(), Models.settings())
                        .market(market.currency())
                        .orElseThrow(),
                EnumSet.allOf(Lane.class),
                market.asOf());
        market.open(graph::accept);
        TickStream stream = market.ticks();
        for (int i = 0; i < ticks; i++) {
            graph.accept(stream.next(new Tick()));
        }
        List<Slice> slices = new ArrayList<>();
        graph.cycle(
                1,
                (envelope, key, slice) ->
                        slices.add(Objects.requireNonNull(slice).toSlice()));
        return slices;
    }

    @ParameterizedTest
    @CsvSource({
        "EUR, 2026-03-19, 1, 0",
        "USD, 2026-03-19, 1, 0",
        "EUR, 2028-02-29, 2, 200000",
        "USD, 2026-03-20, 3, 200000",
        "USD, 2027-12-25, 4, 200000"
    })
    void everySliceIsOkOnAnyDayAndAfterAnyNumberOfTicks(String currency, LocalDate asOf, long seed, int ticks) {
        assertThat(calibrate(SyntheticMarket.of(currency, asOf, seed), ticks))
                .isNotEmpty()
                .filteredOn(slice -> slice.status() != Status.OK)
                .extracting(slice -> slice.key() + " " + slice.notes())
                .isEmpty();
    }

    @Test
    void theSameSeedGivesTheSameQuotesAndTicks() {
        SyntheticMarket first = SyntheticMarket.of("EUR", DAY, 7);
        SyntheticMarket second = SyntheticMarket.of("EUR", DAY, 7);
        assertThat(first.quotes())
                .isEqualTo(second.quotes())
                .isNotEqualTo(SyntheticMarket.of("EUR", DAY, 8).quotes());
        TickStream one = first.ticks();
        TickStream other = second.ticks();
        for (int i = 0; i < 1000; i++) {
            assertThat(one.next(new Tick()).value())
                    .isEqualTo(other.next(new Tick()).value());
        }
    }

    @Test
    void aStreamOfOneKindMovesOnlyThatKindAndEachTickChangesItsQuote() {
        SyntheticMarket market = SyntheticMarket.of("USD", DAY, 1, new MarketSize(2, 2, 20));
        Map<QuoteKey, Double> standing = new HashMap<>();
        market.open(tick -> standing.put(tick.key(), tick.value()));
        TickStream stream = market.ticks(QuoteKind.TRANCHE);
        for (int i = 0; i < 5000; i++) {
            Tick tick = stream.next(new Tick());
            assertThat(tick.key().text()).startsWith("INDEX_CDS_TRANCHE/");
            assertThat(standing.put(tick.key(), tick.value())).isNotNull().isNotEqualTo(tick.value());
        }
    }

    @Test
    void aLargerMarketHasThatManyDistinctQuotes() {
        List<SyntheticQuote> quotes =
                SyntheticMarket.of("EUR", DAY, 1, MarketSize.EUR.times(10)).quotes();
        assertThat(quotes.stream().map(quote -> quote.key().text()).distinct()).hasSameSizeAs(quotes);
        assertThat(quotes)
                .filteredOn(quote -> quote.key().text().endsWith("/ATM"))
                .hasSize(1960);
        assertThat(quotes)
                .filteredOn(quote -> quote.key().text().contains("/5Y/6M/0/0/"))
                .hasSize(150);
    }
}
