package io.smilefeed.ingest.files;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one row, as written.
 *
 * @param time the time, or empty
 * @param key the key, or the whole line where none could be found
 * @param value the value, or empty
 * @param bid the bid, or empty
 * @param ask the ask, or empty
 * @param fault why the row cannot be used whatever its fields hold, or null
 */
record RawRow(
        String time,
        String key,
        String value,
        String bid,
        String ask,
        @Nullable String fault) {
    private static final Pattern COMMA_IN_STRIKE = Pattern.compile("(?<=/-?\\d),(?=\\d+(/|$))");

    RawRow {
        // Replacing every point in a file with a comma reaches the strikes too.
        key = key.indexOf(',') < 0 ? key : COMMA_IN_STRIKE.matcher(key).replaceAll(".");
    }

    static RawRow of(String time, String key, String value) {
        return new RawRow(time, key, value, "", "", null);
    }

    RawRow withFault(String why) {
        return new RawRow(time, key, value, bid, ask, why);
    }
}
