package io.smilefeed.ingest.validation;

import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import java.util.List;

/** The built-in markets, with the settings of validation. */
public final class TestMarkets {
    private TestMarkets() {}

    public static List<Market> all(String... settings) {
        return Configuration.load(null, List.of(settings), QuoteSettings.ALL).markets();
    }

    public static Market eur(String... settings) {
        return all(settings).get(0);
    }
}
