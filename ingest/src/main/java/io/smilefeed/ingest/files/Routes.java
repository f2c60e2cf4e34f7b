package io.smilefeed.ingest.files;

import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which markets a key of a file goes to. A credit index's keys follow its spread or recovery quote. */
final class Routes {
    /** Room for every key of many large markets. Past it the parsed keys are forgotten, and parsed again. */
    private static final int MAX_PARSED = 200_000;

    private final List<Market> all;
    private final Map<String, List<Market>> byCurrency = new HashMap<>();
    private final Map<String, QuoteKey> parsed = new HashMap<>();
    private final Map<String, String> currencyByName = new HashMap<>();
    private final Map<String, String> firstConstituent = new HashMap<>();
    private final Set<String> currencies = new HashSet<>();

    Routes(List<Market> markets) {
        all = markets;
        markets.forEach(market -> byCurrency
                .computeIfAbsent(market.currency(), currency -> new ArrayList<>())
                .add(market));
    }

    /** Reads a key as {@link QuoteKeys#parse} does, but only once. */
    QuoteKey parse(String text) {
        QuoteKey key = parsed.get(text);
        if (key == null) {
            key = QuoteKeys.parse(text);
            if (parsed.size() == MAX_PARSED) {
                parsed.clear();
            }
            parsed.put(text, key);
        }
        return key;
    }

    /** Learns from a key, before any is routed. */
    void observe(QuoteKey key) {
        if (key instanceof QuoteKey.InCurrency priced) {
            currencies.add(priced.currency());
        }
        if (key instanceof QuoteKey.CdsSpread spread) {
            currencyByName.putIfAbsent(spread.name(), spread.currency());
        } else if (key instanceof QuoteKey.CdsUpfront upfront) {
            currencyByName.putIfAbsent(upfront.name(), upfront.currency());
        } else if (key instanceof QuoteKey.Recovery recovery) {
            currencyByName.putIfAbsent(recovery.name(), recovery.currency());
        } else if (key instanceof QuoteKey.IndexWeight weight) {
            firstConstituent.putIfAbsent(weight.index(), weight.name());
        }
    }

    /** The markets that the files have quotes for, in the configuration's order. */
    List<Market> used() {
        List<Market> used = all.stream()
                .filter(market -> currencies.contains(market.currency()))
                .toList();
        return used.isEmpty() && byCurrency.size() == 1 ? all : used;
    }

    List<Market> marketsOf(QuoteKey key) {
        if (key instanceof QuoteKey.AsOf) {
            return used();
        }
        String currency = currencyOf(key);
        return currency == null ? List.of() : byCurrency.getOrDefault(currency, List.of());
    }

    /** The key's currency, or null for one of no type that we read and for an index whose currency is unknown. */
    @Nullable
    String currencyOf(QuoteKey key) {
        if (key instanceof QuoteKey.InCurrency priced) {
            return priced.currency();
        }
        if (!(key instanceof QuoteKey.OfCreditIndex ofIndex)) {
            return null;
        }
        String currency = currencyByName.get(ofIndex.index());
        if (currency == null) {
            currency = currencyByName.get(firstConstituent.get(ofIndex.index()));
        }
        if (currency == null && (byCurrency.size() == 1 || currencies.size() == 1)) {
            return (byCurrency.size() == 1 ? byCurrency.keySet() : currencies)
                    .iterator()
                    .next();
        }
        return currency;
    }
}
