package io.smilefeed.core.slice;

/** Which of a market's two output topics a slice goes to. */
public enum Channel {
    SURFACES,
    SENSITIVITIES
}
