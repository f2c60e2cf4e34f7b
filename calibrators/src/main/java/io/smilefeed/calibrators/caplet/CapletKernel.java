package io.smilefeed.calibrators.caplet;

import io.smilefeed.core.math.Normal;
import io.smilefeed.core.math.Rational;
import java.util.Arrays;

/**
 * The inner loops of caplet pricing, in scalar form. Their vector twins do the same operations in the same order, and
 * so give the same bits.
 */
class CapletKernel {
    /** The most lanes that a vector has here. Arrays are this much longer, so that no loop needs a scalar tail. */
    static final int WIDTH = 8;

    /** The density is 1e-282 here, and is taken no further, so that no product is subnormal. */
    static final double FURTHEST = 36;

    /** The most terms that a polynomial has here. */
    static final int TERMS = 12;

    /** log₂ exp(−x² / 2), per x². */
    static final double HALVINGS = -0.7213475204444817;

    /** Adding 1.5 × 2⁵² rounds to a whole number, and leaves that number in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    static final int MANTISSA_BITS = 52;

    /** Chebyshev's fit of 2ʳ / √(2π), which is exact to rounding for |r| up to ½. */
    static final double[] DENSITY_SERIES = {
        0.3989422804014327,
        0.2765257168664082,
        0.09583651049913462,
        0.02214293568239286,
        0.003837078359376257,
        0.0005319320092792497,
        6.145119569431132e-05,
        6.084960421106763e-06,
        5.272194792368171e-07,
        4.060457304636543e-08,
        2.8221952049630933e-09,
        1.7776141574051314e-10
    };

    /** The arrays that {@link #evaluate} reads and writes, by caplet. */
    static final class Lanes {
        final double[] numerator;
        final double[] denominator;
        final double[] distances;
        final double[] drifts;
        final double[] points;
        final double[] densities;
        final double[] ratios;

        Lanes(Rational function, double[] distances) {
            this.numerator = Arrays.copyOf(function.numerator(), TERMS);
            this.denominator = Arrays.copyOf(function.denominator(), TERMS);
            this.distances = distances;
            drifts = new double[distances.length];
            points = new double[distances.length];
            densities = new double[distances.length];
            ratios = new double[distances.length];
        }
    }

    /**
     * For each caplet of a range: the point x = distance / σ + drift σ, the density φ(x), and the rational function of
     * |x|. It may overwrite up to {@link #WIDTH} more.
     */
    void evaluate(Lanes lanes, double[] vols, int from, int to) {
        for (int i = from; i < to; i++) {
            double point = Math.fma(lanes.drifts[i], vols[i], lanes.distances[i] / vols[i]);
            boolean beyond = Math.abs(point) > FURTHEST;
            double x = beyond ? FURTHEST : Math.abs(point);
            lanes.points[i] = point;
            lanes.densities[i] = beyond ? 0 : density(x);
            lanes.ratios[i] = Rational.polynomial(lanes.numerator, x) / Rational.polynomial(lanes.denominator, x);
        }
    }

    /**
     * Bachelier's formula for whole caps, each at its flat vol. With x = distance / σ, a cap's vega is Σ scale φ(x), and
     * its time value is σ Σ scale φ(x) excess(x).
     *
     * @param caps the number of caplets in each cap, which is also the place of its vol
     * @param sums takes each sum in {@link #WIDTH} parts: the first sum of every cap, and then the second of every cap
     */
    void sumCaps(double[] distances, double[] scales, int[] caps, int count, double[] flatVols, double[] sums) {
        Arrays.fill(sums, 0, 2 * WIDTH * count, 0);
        for (int k = 0; k < count; k++) {
            double perVol = 1 / flatVols[caps[k]];
            for (int i = 0; i < caps[k]; i++) {
                double point = distances[i] * perVol;
                double x = point > FURTHEST ? FURTHEST : point;
                double vega = density(x) * scales[i];
                int part = WIDTH * k + i % WIDTH;
                sums[part] += vega;
                sums[WIDTH * count + part] = Math.fma(vega, Normal.EXCESS.at(x), sums[WIDTH * count + part]);
            }
        }
    }

    /** Adds up the parts of one of the sums of {@link #sumCaps}. */
    static double total(double[] sums, int sum) {
        int at = WIDTH * sum;
        return ((sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]))
                + ((sums[at + 4] + sums[at + 5]) + (sums[at + 6] + sums[at + 7]));
    }

    /** φ(x) = 2ⁿ 2ʳ / √(2π), with n whole. */
    private static double density(double x) {
        double rounded = Math.fma(x * x, HALVINGS, ROUNDER);
        double r = Math.fma(x * x, HALVINGS, ROUNDER - rounded);
        long exponent = Double.doubleToRawLongBits(rounded) << MANTISSA_BITS;
        return Double.longBitsToDouble(Double.doubleToRawLongBits(Rational.polynomial(DENSITY_SERIES, r)) + exponent);
    }
}
