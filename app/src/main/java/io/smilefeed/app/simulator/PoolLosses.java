package io.smilefeed.app.simulator;

import io.smilefeed.core.math.Normal;
import java.util.Arrays;

/**
 * The law of a pool's defaults by one date, under a Gaussian copula whose correlation is itself random. Any one law
 * prices tranches without arbitrage, and this one gives base correlation its upward slope.
 */
final class PoolLosses {
    private static final double[] CORRELATIONS = {0.1, 0.35, 0.94};
    private static final double[] CHANCES = {0.35, 0.35, 0.3};
    private static final int FACTOR_POINTS = 41;
    private static final double FACTOR_REACH = 5;

    private PoolLosses() {}

    /** The chance of each number of defaults, from none to all, for names with these default probabilities. */
    static double[] defaults(double[] probabilities) {
        double[] thresholds =
                Arrays.stream(probabilities).map(Normal::inverseCdf).toArray();
        double[] law = new double[probabilities.length + 1];
        for (int state = 0; state < CORRELATIONS.length; state++) {
            double loading = Math.sqrt(CORRELATIONS[state]);
            double own = Math.sqrt(1 - CORRELATIONS[state]);
            for (int point = 0; point < FACTOR_POINTS; point++) {
                double factor = FACTOR_REACH * (2.0 * point / (FACTOR_POINTS - 1) - 1);
                double mean = 0;
                for (double threshold : thresholds) {
                    mean += Normal.cdf((threshold - loading * factor) / own) / thresholds.length;
                }
                addBinomial(law, mean, CHANCES[state] * Normal.pdf(factor));
            }
        }
        double total = Arrays.stream(law).sum();
        return Arrays.stream(law).map(mass -> mass / total).toArray();
    }

    /** Given the factor, defaults are taken as binomial at the mean probability, so the cost is linear in the names. */
    private static void addBinomial(double[] law, double probability, double weight) {
        int names = law.length - 1;
        double p = Math.min(probability, Math.nextDown(1.0));
        double odds = p / (1 - p);
        int mode = Math.min(names, (int) (p * (names + 1)));
        double[] mass = new double[law.length];
        mass[mode] = 1; // from the mode outward nothing overflows
        for (int k = mode; k < names; k++) {
            mass[k + 1] = mass[k] * odds * (names - k) / (k + 1);
        }
        for (int k = mode; k > 0; k--) {
            mass[k - 1] = mass[k] / odds * k / (names - k + 1);
        }
        double scale = weight / Arrays.stream(mass).sum();
        for (int k = 0; k <= names; k++) {
            law[k] += scale * mass[k];
        }
    }
}
