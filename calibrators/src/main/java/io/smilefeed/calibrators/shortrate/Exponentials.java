package io.smilefeed.calibrators.shortrate;

import io.smilefeed.core.math.Normal;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** The functions that Gaussian models are made of, on numbers that carry their derivatives up to the second order. */
final class Exponentials {
    /** Below this the closed forms of φ' and φ'' cancel, and the series needs few terms. */
    private static final double SERIES_LIMIT = 0.25;

    private static final int SERIES_TERMS = 12;

    private Exponentials() {}

    /** ∫ exp(−rate × s) ds from 0 to a time, which is time × φ(rate × time) with φ(x) = (1 − exp(−x)) / x. */
    static DerivativeStructure decayed(DerivativeStructure rate, double time) {
        double x = rate.getValue() * time;
        double phi = 0;
        double slope = 0;
        double curvature = 0;
        if (Math.abs(x) < SERIES_LIMIT) {
            double term = 1;
            for (int k = 1; k <= SERIES_TERMS; term *= -x / k++) {
                phi += term / k;
                slope -= term / (k + 1);
                curvature += term / (k + 2);
            }
        } else {
            double decay = Math.exp(-x);
            phi = (1 - decay) / x;
            slope = (decay - phi) / x;
            curvature = (-decay - 2 * slope) / x;
        }
        return compose(rate, time * phi, time * time * slope, time * time * time * curvature);
    }

    /** scale × exp(−x z − x² / 2), whose mean over a standard normal z is the scale. */
    static DerivativeStructure lognormal(double scale, DerivativeStructure x, double z) {
        double value = scale * Math.exp(-x.getValue() * (z + x.getValue() / 2));
        double logSlope = -z - x.getValue();
        return compose(x, value, value * logSlope, value * (logSlope * logSlope - 1));
    }

    /** The chance that a standard normal number is above x. */
    static DerivativeStructure upperTail(DerivativeStructure x) {
        double density = Normal.pdf(x.getValue());
        return compose(x, Normal.cdf(-x.getValue()), -density, x.getValue() * density);
    }

    private static DerivativeStructure compose(DerivativeStructure x, double... derivatives) {
        return x.compose(Arrays.copyOf(derivatives, x.getOrder() + 1));
    }
}
