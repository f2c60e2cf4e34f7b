package io.smilefeed.ingest.files;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a header row names, each -1 if absent.
 *
 * @param width how many fields the header has
 * @param unit the suffix that the value's heading gives every number, as in {@code rate (%)}, or empty
 */
record Header(int time, int key, int value, int bid, int ask, int width, String unit) {
    private static final Pattern UNIT = Pattern.compile("(?:in)?[(\\[]?(?:in)?(%|percent|pct|bps?)[)\\]]?$");
    private static final List<String> TIME =
            List.of("time", "timestamp", "datetime", "date", "asof", "asofdate", "valuationdate");
    private static final List<String> KEY =
            List.of("key", "quotekey", "datumname", "quoteid", "name", "instrument", "ticker", "id", "quote");
    private static final List<String> VALUE =
            List.of("value", "datumvalue", "quotevalue", "mid", "quote", "rate", "price");

    /** The header that these fields are, or null. */
    static @Nullable Header of(List<String> fields) {
        List<String> names = fields.stream()
                .map(Header::spelling)
                .map(name -> UNIT.matcher(name).replaceFirst(""))
                .toList();
        int key = find(names, KEY, -1);
        int value = find(names, VALUE, key);
        int bid = names.indexOf("bid");
        int ask = Math.max(names.indexOf("ask"), names.indexOf("offer"));
        // With a date in one column and a time of day in another, the date is the time's first part.
        int time = names.contains("date") ? names.indexOf("date") : find(names, TIME, -1);
        if (key < 0 || (value < 0 && (bid < 0 || ask < 0))) {
            return null;
        }

        return new Header(time, key, value, bid, ask, fields.size(), "").withUnitIn(fields);
    }

    /** This header with the unit that its own fields, or a row of units under it, give the value. */
    Header withUnitIn(List<String> fields) {
        int column = value >= 0 ? value : bid;
        Matcher found = UNIT.matcher(column < fields.size() ? spelling(fields.get(column)) : "");
        return found.find()
                ? new Header(time, key, value, bid, ask, width, found.group(1).startsWith("b") ? "bp" : "%")
                : this;
    }

    private static String spelling(String field) {
        return field.toLowerCase(Locale.ROOT).replaceAll("[ _#-]", "");
    }

    /** A cell with the heading's unit behind it, unless it has its own or is no number. */
    String withUnit(String cell) {
        boolean isBare = !unit.isEmpty() && Numbers.isNumber(cell) && !cell.matches("(?i).*(%|bp).*");
        return isBare ? cell.replaceFirst("\\)?$", unit + "$0") : cell;
    }

    private static int find(List<String> names, List<String> wanted, int taken) {
        return wanted.stream()
                .mapToInt(names::indexOf)
                .filter(at -> at >= 0 && at != taken)
                .findFirst()
                .orElse(-1);
    }
}
