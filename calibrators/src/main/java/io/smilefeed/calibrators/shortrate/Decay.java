package io.smilefeed.calibrators.shortrate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/**
 * The integral that Gaussian models are made of: ∫ exp(−rate × s) ds from 0 to a time, which is time × φ(rate × time)
 * with φ(x) = (1 − exp(−x)) / x.
 *
 * @param slope its derivative to the rate
 * @param curvature its second derivative
 */
record Decay(double value, double slope, double curvature) {
    static final Decay NONE = new Decay(0, 0, 0);

    /** Below this the closed forms of φ' and φ'' cancel, and the series needs few terms. */
    private static final double SERIES_LIMIT = 0.25;

    private static final int SERIES_TERMS = 12;

    /** Multiplying by these is much quicker than dividing. */
    private static final double[] RECIPROCALS =
            IntStream.range(0, SERIES_TERMS + 3).mapToDouble(k -> 1.0 / k).toArray();

    static Decay of(double rate, double time) {
        double x = rate * time;
        double phi = 0;
        double slope = 0;
        double curvature = 0;
        if (Math.abs(x) < SERIES_LIMIT) {
            double term = 1;
            for (int k = 1; k <= SERIES_TERMS; k++) {
                phi += term * RECIPROCALS[k];
                slope -= term * RECIPROCALS[k + 1];
                curvature += term * RECIPROCALS[k + 2];
                term *= -x * RECIPROCALS[k];
            }
        } else {
            double decay = Math.exp(-x);
            phi = (1 - decay) / x;
            slope = (decay - phi) / x;
            curvature = (-decay - 2 * slope) / x;
        }
        return new Decay(time * phi, time * time * slope, time * time * time * curvature);
    }

    static DerivativeStructure of(DerivativeStructure rate, double time) {
        return of(rate.getValue(), time).following(rate);
    }

    Decay plus(double scale, Decay other) {
        return new Decay(value + scale * other.value, slope + scale * other.slope, curvature + scale * other.curvature);
    }

    /** Its value, with the derivatives that it takes from those of its rate. */
    DerivativeStructure following(DerivativeStructure rate) {
        return rate.compose(Arrays.copyOf(new double[] {value, slope, curvature}, rate.getOrder() + 1));
    }
}
