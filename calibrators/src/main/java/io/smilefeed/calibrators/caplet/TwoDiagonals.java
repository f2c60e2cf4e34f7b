package io.smilefeed.calibrators.caplet;

/**
 * The derivatives of a piecewise-constant strip at one strike to its own quotes. A segment is worth its cap less the cap
 * before, so its vol depends on those two quotes alone, and only their two entries need writing.
 */
final class TwoDiagonals {
    private final QuotedCaps quoted;
    private final Bootstrap bootstrap;
    /** By quote, the earlier one that has an entry in its row. */
    private final int[] earlier;

    TwoDiagonals(QuotedCaps quoted, Bootstrap bootstrap) {
        this.quoted = quoted;
        this.bootstrap = bootstrap;
        earlier = new int[quoted.size()];
    }

    /** segment's vega × dσ = d(cap's value) − d(earlier cap's value). Nothing else may write the same tangents. */
    void write(boolean[] matched, Tangents tangents) {
        for (int j = 0, previous = 0, from = 0; j < matched.length; j++) {
            if (matched[j]) {
                int to = quoted.counts[j];
                long stamp = bootstrap.sharedVolStamp(to);
                if (!tangents.keepsVols(from, to, stamp)) {
                    writeRow(tangents.vol(to - 1), j, previous, bootstrap.slope(to));
                    tangents.stampVols(to, stamp);
                }
                previous = j;
                from = to;
            }
        }
    }

    private void writeRow(double[] row, int j, int previous, double slope) {
        row[earlier[j]] = 0;
        earlier[j] = previous;
        if (slope == 0) {
            row[j] = quoted.isPremium(j) ? 1 / quoted.caps.vegas[quoted.counts[j]] : 1;
        } else {
            row[previous] = -quoted.valuePerQuote(previous) / slope;
            row[j] = quoted.valuePerQuote(j) / slope;
        }
    }
}
