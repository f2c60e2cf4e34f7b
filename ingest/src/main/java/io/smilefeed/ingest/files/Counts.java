package io.smilefeed.ingest.files;

import java.util.Map;
import java.util.stream.Collectors;

/** Counts in words, for the short accounts that commands give. */
public final class Counts {
    /** As many as fit on a line or two. */
    private static final int MOST_NAMED = 8;

    private Counts() {}

    /** As {@code 1 row} or {@code 2 rows}. */
    public static String of(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The largest groups with their counts, as {@code FX 12, BOND 5}, and how many there are besides. */
    public static String largest(Map<String, Long> counts) {
        String named = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MOST_NAMED)
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining(", "));
        return counts.size() > MOST_NAMED ? named + " and " + (counts.size() - MOST_NAMED) + " more" : named;
    }
}
