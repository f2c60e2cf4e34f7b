package io.smilefeed.calibrators.copula;

/** An engine whose loss has a density. */
abstract class ContinuousEngine implements LossEngine {
    /** A quarter of the published grid, so that its rows need no interpolation. */
    static final double UNIT = 0.00125;

    /** A pool that is this sure to lose nothing, or everything, has no spread of outcomes to model. */
    private static final double CERTAIN = 1e-12;

    double[] losses = {};
    double largestLoss;

    /** The expected loss as a share of the largest. */
    double mean;

    @Override
    public void setLosses(double[] newLosses) {
        losses = newLosses;
        largestLoss = 0;
        for (double loss : losses) {
            largestLoss += loss;
        }
    }

    @Override
    public void setProbabilities(double[] probabilities) {
        mean = 0;
        for (int name = 0; name < losses.length; name++) {
            mean += losses[name] * probabilities[name] / largestLoss;
        }
    }

    @Override
    public final double unit() {
        return UNIT;
    }

    @Override
    public final int points() {
        return (int) Math.ceil(largestLoss / UNIT - CERTAIN / UNIT) + 1;
    }

    @Override
    public final void excessLosses(double correlation, double[] out) {
        int points = points();
        for (int k = 0; k < points; k++) {
            out[k] = Math.max(0, mean * largestLoss - k * UNIT);
        }
        if (mean > CERTAIN && mean < 1 - CERTAIN) {
            spread(correlation, out, points - 1);
        }
    }

    /** Rewrites the points strictly between 0 and the last, which hold the excess of a certain loss. */
    abstract void spread(double correlation, double[] out, int last);
}
