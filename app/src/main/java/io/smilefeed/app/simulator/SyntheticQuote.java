package io.smilefeed.app.simulator;

import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;

/**
 * One quote of a synthetic market.
 *
 * @param value the opening value, which ticks revert to
 * @param swing the standard deviation of its ticks about that value
 */
public record SyntheticQuote(QuoteKey key, double value, QuoteKind kind, double swing) {
    /** Quotes have eight decimals, as a vendor's feed would. */
    private static final double SCALE = 1e8;

    static SyntheticQuote of(String key, double value, QuoteKind kind, double swing) {
        return new SyntheticQuote(QuoteKeys.parse(key), round(value), kind, swing);
    }

    static double round(double value) {
        return Math.rint(value * SCALE) / SCALE;
    }
}
