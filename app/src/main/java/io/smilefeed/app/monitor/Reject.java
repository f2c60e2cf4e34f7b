package io.smilefeed.app.monitor;

/**
 * A rejected quote, as a person is shown it.
 *
 * @param origin where it came from, such as a file and line, or when it came
 */
public record Reject(String market, String key, String value, String reason, String origin) {
    /** Longer than any real key or reason. A record may be far longer, and the list of rejects must stay small. */
    private static final int MOST_CHARACTERS = 400;

    public Reject {
        key = shorten(key);
        value = shorten(value);
        reason = shorten(reason);
    }

    private static String shorten(String text) {
        if (text.length() <= MOST_CHARACTERS) {
            return text;
        }
        boolean splitsPair = Character.isLowSurrogate(text.charAt(MOST_CHARACTERS));
        return text.substring(0, splitsPair ? MOST_CHARACTERS - 1 : MOST_CHARACTERS) + "…";
    }
}
