package io.smilefeed.app.simulator;

import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * One currency's made-up quotes, free of arbitrage on any valuation date. The same arguments give the same market.
 * Immutable.
 */
public final class SyntheticMarket {
    /** The currencies that can be simulated, which are also the names of their built-in markets. */
    public static final List<String> CURRENCIES = List.of("EUR", "USD");

    public static final long DEFAULT_SEED = 1;

    /** The name of the credit index, which trades in USD. */
    public static final String CREDIT_INDEX = "DEMO-IG";

    private static final RateLevels EUR = new RateLevels(0.021, 0.033, 0.014, 0.0086);
    private static final RateLevels USD = new RateLevels(0.039, 0.045, 0.03, 0.0108);
    private static final double EURIBOR_3M_SPREAD = 0.0012;
    private static final double EURIBOR_6M_SPREAD = 0.0023;

    private final String currency;
    private final LocalDate asOf;
    private final long seed;
    private final List<SyntheticQuote> quotes;

    private SyntheticMarket(String currency, LocalDate asOf, long seed, List<SyntheticQuote> quotes) {
        this.currency = currency;
        this.asOf = asOf;
        this.seed = seed;
        this.quotes = List.copyOf(quotes);
    }

    /** The market of {@code EUR} or {@code USD} at its usual size. */
    public static SyntheticMarket of(String currency, LocalDate asOf, long seed) {
        return of(currency, asOf, seed, currency.equals("EUR") ? MarketSize.EUR : MarketSize.USD);
    }

    /** The market of {@code EUR} or {@code USD}. Only USD has a credit index. */
    public static SyntheticMarket of(String currency, LocalDate asOf, long seed, MarketSize size) {
        SplittableRandom random = new SplittableRandom(seed + currency.hashCode());
        List<SyntheticQuote> quotes = new ArrayList<>();
        switch (currency) {
            case "EUR" -> {
                RateLevels levels = EUR.shaken(random);
                quotes.addAll(CurveQuotes.overnight("EUR/ESTER", levels));
                quotes.addAll(CurveQuotes.euribor(3, EURIBOR_3M_SPREAD, levels));
                quotes.addAll(CurveQuotes.euribor(6, EURIBOR_6M_SPREAD, levels));
                quotes.addAll(CapQuotes.euribor(levels, EURIBOR_6M_SPREAD, size.strikes()));
                quotes.addAll(SwaptionQuotes.cube("EUR", levels, size.smiles(), random.split()));
            }
            case "USD" -> {
                RateLevels levels = USD.shaken(random);
                quotes.addAll(CurveQuotes.overnight("USD/SOFR", levels));
                quotes.addAll(CapQuotes.sofr(levels, size.strikes()));
                quotes.addAll(SwaptionQuotes.cube("USD/SOFR", levels, size.smiles(), random.split()));
                if (size.names() > 0) {
                    quotes.addAll(new CreditQuotes(asOf, levels, size.names(), random).quotes(CREDIT_INDEX));
                }
            }
            default ->
                throw new IllegalArgumentException(
                        "there is no synthetic " + currency + " market; there are " + CURRENCIES);
        }
        return new SyntheticMarket(currency, asOf, random.nextLong(), quotes);
    }

    public String currency() {
        return currency;
    }

    public LocalDate asOf() {
        return asOf;
    }

    /** The opening quotes, without {@code AS_OF}. */
    public List<SyntheticQuote> quotes() {
        return quotes;
    }

    /** Hands over {@code AS_OF} and then each opening quote, in one reused tick. */
    public void open(Consumer<Tick> consumer) {
        Tick tick = new Tick();
        consumer.accept(tick.set(QuoteKey.AS_OF, (double) asOf.toEpochDay()));
        quotes.forEach(quote -> consumer.accept(tick.set(quote.key(), quote.value())));
    }

    /** A new stream of ticks of these kinds, or of a realistic mix of all where none is named. */
    public TickStream ticks(QuoteKind... kinds) {
        return new TickStream(quotes, List.of(kinds.length == 0 ? QuoteKind.values() : kinds), seed);
    }
}
