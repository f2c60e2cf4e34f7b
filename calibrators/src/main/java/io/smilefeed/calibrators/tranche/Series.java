package io.smilefeed.calibrators.tranche;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A function of correlation, as a Chebyshev series in a variable u from −1 to 1. With ρ + ε = (1 + ε) sin² θ and θ
 * linear in u, the square roots in which losses vary at both ends of the range become smooth.
 */
final class Series {
    /** Nearer to 1, the factor integral needs ever more points. */
    static final double HIGHEST_CORRELATION = 0.999;

    /** Enough for 1e-5 in the quoted correlations of real days. */
    static final int NODES = 22;

    /** A leg or a loss below this, per unit of pool notional, is within a series' error. It implies no correlation. */
    static final double RESOLUTION = 1e-7;

    /** ε: a finite pool's loss varies even at zero correlation, as a large pool's does at about this one. */
    private static final double OFFSET = 0.03;

    private static final double LOWEST_ANGLE = angle(0);
    private static final double HALF_RANGE = (angle(HIGHEST_CORRELATION) - LOWEST_ANGLE) / 2;

    /** The Chebyshev extrema, rising. */
    private static final double[] POSITIONS = IntStream.range(0, NODES)
            .mapToDouble(node -> -StrictMath.cos(Math.PI * node / (NODES - 1)))
            .toArray();

    /** The share of each node's value in each coefficient: the discrete cosine transform. */
    private static final double[][] TRANSFORM =
            IntStream.range(0, NODES).mapToObj(Series::cardinal).toArray(double[][]::new);

    /** The function at each node. */
    final double[] values = new double[NODES];

    private final double[] coefficients = new double[NODES];
    private double slope;

    static double position(int node) {
        return POSITIONS[node];
    }

    static double correlation(double u) {
        if (Math.abs(u) == 1) {
            return u < 0 ? 0 : HIGHEST_CORRELATION;
        }
        double sine = Math.sin(LOWEST_ANGLE + HALF_RANGE * (u + 1));
        return Math.max(0, (1 + OFFSET) * sine * sine - OFFSET);
    }

    static double positionOf(double correlation) {
        return (angle(correlation) - LOWEST_ANGLE) / HALF_RANGE - 1;
    }

    /** dρ/du. */
    static double correlationSlope(double u) {
        return (1 + OFFSET) * HALF_RANGE * Math.sin(2 * (LOWEST_ANGLE + HALF_RANGE * (u + 1)));
    }

    /** Makes the series pass through {@link #values}. */
    void fit() {
        Arrays.fill(coefficients, 0);
        for (int node = 0; node < NODES; node++) {
            double[] shares = TRANSFORM[node];
            for (int k = 0; k < NODES; k++) {
                coefficients[k] += values[node] * shares[k];
            }
        }
    }

    /** Becomes a × first + b × second. Either may be this series. */
    void combine(double a, Series first, double b, Series second) {
        for (int k = 0; k < NODES; k++) {
            values[k] = a * first.values[k] + b * second.values[k];
            coefficients[k] = a * first.coefficients[k] + b * second.coefficients[k];
        }
    }

    /** The function at u, by Clenshaw's recurrence. It leaves the derivative in {@link #slope}. */
    double at(double u) {
        double next = 0;
        double afterNext = 0;
        double nextSlope = 0;
        double afterNextSlope = 0;
        for (int k = NODES - 1; k > 0; k--) {
            double current = Math.fma(2 * u, next, coefficients[k] - afterNext);
            double currentSlope = Math.fma(2 * u, nextSlope, 2 * next - afterNextSlope);
            afterNext = next;
            next = current;
            afterNextSlope = nextSlope;
            nextSlope = currentSlope;
        }
        slope = next + u * nextSlope - afterNextSlope;
        return coefficients[0] + u * next - afterNext;
    }

    /** The derivative to u at the point last given to {@link #at}. */
    double slope() {
        return slope;
    }

    private static double angle(double correlation) {
        return StrictMath.asin(Math.sqrt((correlation + OFFSET) / (1 + OFFSET)));
    }

    private static double[] cardinal(int node) {
        int degree = NODES - 1;
        double[] shares = new double[NODES];
        Arrays.setAll(
                shares,
                k -> (k % degree == 0 ? 1 : 2)
                        * (node % degree == 0 ? 0.5 : 1)
                        * StrictMath.cos(Math.PI * k * (degree - node) / degree)
                        / degree);
        return shares;
    }
}
