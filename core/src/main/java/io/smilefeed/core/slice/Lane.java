package io.smilefeed.core.slice;

import java.util.Locale;

/** A thread of calibration with its own graph. Each surface is published by one lane. */
public enum Lane {
    RATES,
    CREDIT,
    SLOW;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** The spelling in messages, such as {@code rates}. */
    public String label() {
        return label;
    }

    public static Lane of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }
}
