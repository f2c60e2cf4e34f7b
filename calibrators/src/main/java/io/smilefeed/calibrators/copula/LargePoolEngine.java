package io.smilefeed.calibrators.copula;

import io.smilefeed.core.math.Normal;

/**
 * Vasicek's large homogeneous pool. The loss is certain given the common factor, so with c = Φ⁻¹(mean),
 *
 * <pre>P(L > K) = Φ((c − √(1 − ρ) Φ⁻¹(K / largest loss)) / √ρ).</pre>
 */
final class LargePoolEngine extends ContinuousEngine {
    /** The three-point Gauss-Legendre rule on [0, 1]. */
    private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

    private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    /** Φ⁻¹ at the nodes of each cell. A pool loses at most 1. */
    private final double[] quantiles = new double[NODES.length * ((int) (1 / UNIT) + 2)];

    @Override
    public void setLosses(double[] newLosses) {
        super.setLosses(newLosses);
        for (int cell = 0; cell < points() - 1; cell++) {
            for (int node = 0; node < NODES.length; node++) {
                quantiles[cell * NODES.length + node] =
                        CommonFactor.threshold((cell * UNIT + NODES[node] * width(cell)) / largestLoss);
            }
        }
    }

    @Override
    void spread(double correlation, double[] out, int last) {
        if (correlation == 0) {
            return;
        }
        double intercept = Normal.inverseCdf(mean) / Math.sqrt(correlation);
        double slope = Math.sqrt((1 - correlation) / correlation);
        for (int cell = last - 1; cell > 0; cell--) {
            double beyond = 0;
            for (int node = 0; node < NODES.length; node++) {
                beyond += WEIGHTS[node] * Normal.cdf(intercept - slope * quantiles[cell * NODES.length + node]);
            }
            out[cell] = out[cell + 1] + beyond * width(cell);
        }
    }

    private double width(int cell) {
        return Math.min(UNIT, largestLoss - cell * UNIT);
    }
}
