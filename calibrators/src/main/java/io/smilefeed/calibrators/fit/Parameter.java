package io.smilefeed.calibrators.fit;

/** One unknown of a fit, and the range that it is kept in. */
public record Parameter(String name, double least, double most) {
    double clamp(double value) {
        return Math.max(least, Math.min(most, value));
    }

    public boolean isAtLimit(double value) {
        return value <= least || value >= most;
    }
}
