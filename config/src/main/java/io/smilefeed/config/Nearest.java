package io.smilefeed.config;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user most likely meant. */
public final class Nearest {
    private Nearest() {}

    /** The candidate that the fewest edits turn the text into. There must be one. */
    public static String to(String text, Collection<String> candidates) {
        String lower = text.toLowerCase(Locale.ROOT);
        return Collections.min(
                candidates,
                Comparator.comparing(candidate ->
                        LevenshteinDistance.getDefaultInstance().apply(lower, candidate.toLowerCase(Locale.ROOT))));
    }
}
