package io.smilefeed.calibrators.copula;

import static io.smilefeed.calibrators.copula.CopulaKernel.LANES;

import io.smilefeed.core.math.Normal;

/**
 * The integral over the common factor z, by the trapezoidal rule, a block of values at a time. Given z, a name with
 * threshold c defaults with probability Φ((c + z √ρ) / √(1 − ρ)), so higher is worse. The integrand is as smooth as a
 * Gaussian, for which that rule converges faster than any power of its step.
 */
final class CommonFactor {
    /** Beyond this, φ and Φ are too small to show in a price. */
    private static final double WIDEST = 6.5;

    /** Where the safest name's conditional threshold is above this, the whole pool has defaulted. */
    private static final double ALL_DEFAULT = 4.8;

    /** Thresholds of names that are certain to survive, or to default. */
    private static final double FURTHEST_THRESHOLD = 8;

    /** The rule integrates φ alone to 1e-10 at this step. */
    private static final double NORMAL_STEP = 0.9;

    /** n names blur the kink of a tranche over 1.25 / √n in their thresholds, and a step may be twice that. */
    private static final double STEP_BY_ROOT_NAMES = 2.4;

    /** A bound on the work for pools of both near-certain and near-impossible defaults. */
    private static final int MOST_VALUES = 400;

    final double[] thresholds;

    /** The block's conditional default probabilities, a row per name. */
    final double[] probabilities;

    final double[] weights = new double[LANES];
    final double[] values = new double[LANES];
    double step;
    double loading;
    double residual;

    private final CopulaKernel kernel;
    private final double[] shifts = new double[LANES];
    private double lowestThreshold;
    private double highestThreshold;
    private double dispersion;
    private double first;
    private double last;
    private int taken;

    CommonFactor(int names, CopulaKernel kernel) {
        this.kernel = kernel;
        thresholds = new double[names];
        probabilities = new double[names * LANES];
    }

    static double threshold(double probability) {
        return Math.max(-FURTHEST_THRESHOLD, Math.min(FURTHEST_THRESHOLD, Normal.inverseCdf(probability)));
    }

    void setProbabilities(double[] unconditional) {
        lowestThreshold = FURTHEST_THRESHOLD;
        highestThreshold = -FURTHEST_THRESHOLD;
        double mean = 0;
        for (int name = 0; name < thresholds.length; name++) {
            thresholds[name] = threshold(unconditional[name]);
            lowestThreshold = Math.min(lowestThreshold, thresholds[name]);
            highestThreshold = Math.max(highestThreshold, thresholds[name]);
            mean += thresholds[name] / thresholds.length;
        }
        dispersion = 0;
        for (double threshold : thresholds) {
            dispersion += Math.abs(threshold - mean) / thresholds.length;
        }
    }

    /** Starts an integral where the riskiest name's conditional threshold is {@code -noDefault}. */
    void start(double correlation, double noDefault) {
        loading = Math.sqrt(correlation);
        residual = Math.sqrt(1 - correlation);
        first = crossing(-noDefault * residual - highestThreshold);
        last = crossing(ALL_DEFAULT * residual - lowestThreshold);
        // At high correlation names default one after another, and only those on the edge blur the kink.
        double onTheEdge = thresholds.length / Math.hypot(1, dispersion / residual);
        double thresholdStep = Math.min(NORMAL_STEP, STEP_BY_ROOT_NAMES / Math.sqrt(onTheEdge));
        step = Math.max(
                1 / Math.hypot(1 / NORMAL_STEP, loading / (residual * thresholdStep)), (last - first) / MOST_VALUES);
        taken = 0;
    }

    /** Moves to the next block, if there is one. */
    boolean next() {
        if (first + taken * step > last) {
            return false;
        }
        double weight = step * Normal.pdf(first + taken * step);
        double ratio = Math.exp(-step * (first + (taken + 0.5) * step));
        double decay = Math.exp(-step * step);
        for (int lane = 0; lane < LANES; lane++) {
            values[lane] = first + taken++ * step;
            shifts[lane] = values[lane] * loading / residual;
            weights[lane] = weight;
            weight *= ratio;
            ratio *= decay;
        }
        return true;
    }

    /** Works out the block's {@link #probabilities} for the names from one up to, but not with, another. */
    void condition(int from, int to) {
        kernel.probabilities(thresholds, from, to, 1 / residual, shifts, probabilities);
    }

    /** The threshold of a name whose conditional threshold is x in a lane. */
    double thresholdAt(double x, int lane) {
        return (x - shifts[lane]) * residual;
    }

    /** The larger end of the block's weights, which is near enough to their largest. */
    double blockWeight() {
        return Math.max(weights[0], weights[LANES - 1]);
    }

    /** The weight of the values before the first block, where no name defaults. */
    double weightBefore() {
        return tailWeight(step / 2 - first);
    }

    /** The weight of the values after the blocks taken so far. */
    double weightAfter() {
        return tailWeight(first + (taken - 0.5) * step);
    }

    /** The rule's own sum beyond an edge between two values, by Euler-Maclaurin. */
    private double tailWeight(double edge) {
        double square = step * step;
        return Normal.cdf(-edge)
                - edge * Normal.pdf(edge) * square * (1.0 / 24 - 7 * square * (edge * edge - 3) / 5760);
    }

    private double crossing(double distance) {
        return Math.abs(distance) >= WIDEST * loading ? Math.copySign(WIDEST, distance) : distance / loading;
    }
}
