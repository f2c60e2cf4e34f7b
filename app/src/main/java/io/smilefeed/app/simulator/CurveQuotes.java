package io.smilefeed.app.simulator;

import io.smilefeed.core.quote.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Deposits, FRAs and swaps, no two of a curve ending on one date. */
final class CurveQuotes {
    private static final List<String> SHORT_TERMS = List.of("1W", "1M", "2M", "3M", "6M", "9M", "1Y", "18M");
    private static final int[] SWAP_YEARS = {2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30, 40, 50, 60};
    private static final int LAST_FRA_END_MONTHS = 18;

    /** Neighbours move apart by a few times this, which leaves the forward curve smooth. */
    private static final double SWING = 0.15e-4;

    private CurveQuotes() {}

    /** The overnight curve of an index written as {@code EUR/ESTER}. */
    static List<SyntheticQuote> overnight(String index, RateLevels levels) {
        List<SyntheticQuote> quotes = new ArrayList<>();
        quotes.add(quote("MM/RATE/" + index + "/0D/1D", levels.forward(0, Term.OVERNIGHT.years(), 0)));
        Stream.concat(SHORT_TERMS.stream(), Arrays.stream(SWAP_YEARS).mapToObj(years -> years + "Y"))
                .forEach(term -> quotes.add(quote(
                        "IR_SWAP/RATE/" + index + "/2D/1D/" + term,
                        levels.swapRate(Term.parse(term).years(), 0, RateLevels.ACT_360))));
        return quotes;
    }

    /** The curve of a Euribor tenor, which pays a spread over the overnight rate. */
    static List<SyntheticQuote> euribor(int months, double spread, RateLevels levels) {
        List<SyntheticQuote> quotes = new ArrayList<>();
        for (int start = 0; start + months <= LAST_FRA_END_MONTHS; start += months) {
            String instrument = start == 0 ? "MM/RATE/EUR/2D/" : "FRA/RATE/EUR/" + start + "M/";
            quotes.add(quote(instrument + months + "M", levels.forward(start / 12.0, (start + months) / 12.0, spread)));
        }
        for (int years : SWAP_YEARS) {
            quotes.add(quote("IR_SWAP/RATE/EUR/2D/" + months + "M/" + years + "Y", levels.swapRate(years, spread, 1)));
        }
        return quotes;
    }

    private static SyntheticQuote quote(String key, double rate) {
        return SyntheticQuote.of(key, rate, QuoteKind.CURVE, SWING);
    }
}
