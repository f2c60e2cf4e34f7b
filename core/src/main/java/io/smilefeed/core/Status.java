package io.smilefeed.core;

import java.util.Locale;

/** How far a slice can be trusted. Anything but {@code OK} comes with a note that gives the cause. */
public enum Status {
    /** The slice matches its quotes. */
    OK,
    /** Usable, but a quote was left out, not matched or in doubt. */
    PARTIAL,
    /** The calibration failed, and these are the last good numbers. */
    STALE,
    /** There are no numbers. */
    FAILED;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** The spelling in messages, such as {@code ok}. */
    public String label() {
        return label;
    }
}
