package io.smilefeed.core.curve;

import java.util.Locale;

/** How discount factors run between a curve's nodes. Past the last node each keeps a flat forward rate. */
public enum CurveInterpolation {
    /** The log of the discount factor is linear: forwards are flat between nodes. */
    LOG_LINEAR,
    /** The continuously compounded zero rate is linear, and flat before the first node. */
    LINEAR_ZERO,
    /** The log of the discount factor is a natural cubic spline: forwards are smooth, and each node moves them all. */
    CUBIC;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The spelling in slices and settings, such as {@code log-linear}. */
    public String label() {
        return label;
    }

    public static CurveInterpolation of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
