package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.simd.Kernels;
import io.smilefeed.core.math.Normal;
import io.smilefeed.core.math.Rational;
import java.util.Arrays;

/**
 * The inner loop of caplet pricing: for each caplet, a point x = distance / σ + drift σ, the normal density there, and
 * a rational function of |x|. This is the scalar form. Its vector twin does the same operations in the same order, and
 * so gives the same bits.
 */
class CapletKernel {
    static final CapletKernel CHOSEN = Kernels.choose(CapletKernel.class, "VectorCapletKernel", CapletKernel::new);

    /** The widest vector has this many lanes. Arrays are this much longer, so that no loop needs a scalar tail. */
    static final int PADDING = 32;

    /** The density counts as zero beyond this point, where it is 1e-282, so that no product is subnormal. */
    static final double FURTHEST = 36;

    static final int RATIONAL_TERMS = 12;
    static final int SERIES_TERMS = 14;
    static final double LOG2_E = 1.4426950408889634;
    static final double LN2 = 0.6931471805599453;
    static final double LN2_REMAINDER = 2.3190468138462996e-17;

    /** Adding 1.5 × 2⁵² rounds to a whole number, and leaves that number in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    static final int MANTISSA_BITS = 52;

    /** Taylor's series of exp(r) / √(2π), which is exact to rounding for |r| up to ln 2 / 2. */
    static final double[] DENSITY_SERIES = densitySeries(SERIES_TERMS);

    /** The arrays that the kernel reads and writes, by caplet. */
    static final class Lanes {
        final double[] numerator;
        final double[] denominator;
        final double[] distances;
        final double[] drifts;
        final double[] points;
        final double[] densities;
        final double[] ratios;

        Lanes(Rational function, double[] distances) {
            this.numerator = Arrays.copyOf(function.numerator(), RATIONAL_TERMS);
            this.denominator = Arrays.copyOf(function.denominator(), RATIONAL_TERMS);
            this.distances = distances;
            drifts = new double[distances.length];
            points = new double[distances.length];
            densities = new double[distances.length];
            ratios = new double[distances.length];
        }
    }

    /** Fills the points, densities and ratios of a range. It may overwrite up to {@link #PADDING} more. */
    void evaluate(Lanes lanes, double[] vols, int from, int to) {
        for (int i = from; i < to; i++) {
            double point = Math.fma(lanes.drifts[i], vols[i], lanes.distances[i] / vols[i]);
            boolean beyond = Math.abs(point) > FURTHEST;
            double x = beyond ? FURTHEST : Math.abs(point);

            double numerator = lanes.numerator[RATIONAL_TERMS - 1];
            double denominator = lanes.denominator[RATIONAL_TERMS - 1];
            for (int k = RATIONAL_TERMS - 2; k >= 0; k--) {
                numerator = Math.fma(numerator, x, lanes.numerator[k]);
                denominator = Math.fma(denominator, x, lanes.denominator[k]);
            }

            // exp(y) = 2ⁿ exp(r), with y = n ln 2 + r. Even and odd powers apart make two short chains of one long one.
            double y = x * x * -0.5;
            double rounded = Math.fma(y, LOG2_E, ROUNDER);
            double n = rounded - ROUNDER;
            double r = Math.fma(n, -LN2_REMAINDER, Math.fma(n, -LN2, y));
            double square = r * r;
            double even = DENSITY_SERIES[SERIES_TERMS - 2];
            double odd = DENSITY_SERIES[SERIES_TERMS - 1];
            for (int k = SERIES_TERMS - 4; k >= 0; k -= 2) {
                even = Math.fma(even, square, DENSITY_SERIES[k]);
                odd = Math.fma(odd, square, DENSITY_SERIES[k + 1]);
            }
            double series = Math.fma(odd, r, even);
            long exponent = Double.doubleToRawLongBits(rounded) << MANTISSA_BITS;

            lanes.points[i] = point;
            lanes.densities[i] = beyond ? 0 : Double.longBitsToDouble(Double.doubleToRawLongBits(series) + exponent);
            lanes.ratios[i] = numerator / denominator;
        }
    }

    private static double[] densitySeries(int terms) {
        double[] series = new double[terms];
        series[0] = Normal.PEAK;
        for (int k = 1; k < terms; k++) {
            series[k] = series[k - 1] / k;
        }
        return series;
    }
}
