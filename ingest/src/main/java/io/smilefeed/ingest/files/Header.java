package io.smilefeed.ingest.files;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a header row names, each -1 if absent.
 *
 * @param width how many fields the header has
 */
record Header(int time, int key, int value, int bid, int ask, int width) {
    private static final List<String> TIME =
            List.of("time", "timestamp", "datetime", "date", "asof", "asofdate", "valuationdate");
    private static final List<String> KEY =
            List.of("key", "quotekey", "datumname", "quoteid", "name", "instrument", "ticker", "id", "quote");
    private static final List<String> VALUE =
            List.of("value", "datumvalue", "quotevalue", "mid", "quote", "rate", "price");

    /** The header that these fields are, or null. */
    static @Nullable Header of(List<String> fields) {
        List<String> names = fields.stream()
                .map(field -> field.toLowerCase(Locale.ROOT).replaceAll("[ _#-]", ""))
                .toList();
        int key = find(names, KEY, -1);
        int value = find(names, VALUE, key);
        int bid = names.indexOf("bid");
        int ask = Math.max(names.indexOf("ask"), names.indexOf("offer"));
        // With a date in one column and a time of day in another, the date is the time's first part.
        int time = names.contains("date") ? names.indexOf("date") : find(names, TIME, -1);
        return key < 0 || (value < 0 && (bid < 0 || ask < 0))
                ? null
                : new Header(time, key, value, bid, ask, fields.size());
    }

    private static int find(List<String> names, List<String> wanted, int taken) {
        return wanted.stream()
                .mapToInt(names::indexOf)
                .filter(at -> at >= 0 && at != taken)
                .findFirst()
                .orElse(-1);
    }
}
