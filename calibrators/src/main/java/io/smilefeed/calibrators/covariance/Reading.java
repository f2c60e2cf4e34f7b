package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.calibrators.sabr.AtmSwaption;

/**
 * An ATM quote as it stands, in normal vol.
 *
 * @param position its place among the model's instruments, and so its row in the sensitivities
 * @param bid NaN unless it has both a bid and an ask
 * @param volPerQuote the normal vol's derivative to the quote
 */
record Reading(int position, Basket basket, String key, double vol, double bid, double ask, double volPerQuote) {
    static Reading of(int position, Basket basket, AtmSwaption swaption) {
        Quote<?> quote = swaption.quote();
        double vol = swaption.normalVol();
        double slope = swaption.normalVolPerQuote();
        double bid = vol + slope * (quote.bid() - quote.value());
        double ask = vol + slope * (quote.ask() - quote.value());
        return new Reading(position, basket, quote.name(), vol, Math.min(bid, ask), Math.max(bid, ask), slope);
    }

    boolean isTwoSided() {
        return !Double.isNaN(bid);
    }
}
