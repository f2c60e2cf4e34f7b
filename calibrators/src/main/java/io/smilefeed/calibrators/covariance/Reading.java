package io.smilefeed.calibrators.covariance;

import java.util.Map;

/**
 * An instrument's ATM vol as it stands. All its vols are normal.
 *
 * @param key its quote key, or what else a note should call it
 * @param bid NaN unless it has both a bid and an ask
 * @param volPerQuote the vol's derivative to each quote behind it, by key
 */
record Reading(Basket basket, String key, double vol, double bid, double ask, Map<String, Double> volPerQuote) {
    boolean isTwoSided() {
        return !Double.isNaN(bid);
    }
}
