package io.smilefeed.calibrators.copula;

import static io.smilefeed.calibrators.copula.CopulaKernel.LANES;

import io.smilefeed.core.math.Normal;

/**
 * A Beta law with the copula's mean μ and variance v, for the loss as a share x of the largest:
 *
 * <pre>
 * a + b = μ (1 − μ) / v − 1,   a = μ (a + b),
 * E[(X − x)⁺] = (μ − x) P(X > x) + xᵃ (1 − x)ᵇ / ((a + b) B(a, b)).
 * </pre>
 */
final class BetaEngine extends ContinuousEngine {
    private static final double NO_DEFAULT = 7;

    /** A pool of one name has the largest variance that there is, which no Beta law quite reaches. */
    private static final double LEAST_CONCENTRATION = 1e-6;

    private static final double NEGLIGIBLE = 1e-14;
    private static final int MAX_TERMS = 500;
    private static final double STIRLING_FROM = 15;

    private final CommonFactor factor;

    BetaEngine(int names) {
        factor = new CommonFactor(names, CopulaKernel.CHOSEN);
    }

    @Override
    public void setProbabilities(double[] probabilities) {
        super.setProbabilities(probabilities);
        factor.setProbabilities(probabilities);
    }

    @Override
    void spread(double correlation, double[] out, int last) {
        double variance = Math.max(NEGLIGIBLE * mean, secondMoment(correlation) - mean * mean);
        double concentration = Math.max(LEAST_CONCENTRATION, mean * (1 - mean) / variance - 1);
        double a = mean * concentration;
        double b = concentration - a;
        double logBeta = logGamma(a) + logGamma(b) - logGamma(concentration);
        for (int k = 1; k < last && out[k - 1] > NEGLIGIBLE; k++) {
            double x = k * UNIT / largestLoss;
            double front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta);
            double beyond = x < (a + 1) / (concentration + 2)
                    ? 1 - front * fraction(x, a, b) / a
                    : front * fraction(1 - x, b, a) / b;
            out[k] = largestLoss * ((mean - x) * beyond + front / concentration);
        }
    }

    private double secondMoment(double correlation) {
        factor.start(correlation, NO_DEFAULT);
        double moment = 0;
        while (factor.next()) {
            factor.condition(0, losses.length);
            for (int lane = 0; lane < LANES; lane++) {
                double expected = 0;
                double variance = 0;
                for (int name = 0; name < losses.length; name++) {
                    double p = factor.probabilities[name * LANES + lane];
                    expected += losses[name] * p;
                    variance += losses[name] * losses[name] * p * (1 - p);
                }
                moment += factor.weights[lane] * (variance + expected * expected);
            }
        }
        return moment / (largestLoss * largestLoss) + factor.weightAfter();
    }

    /** Stirling's series, to 1e-13, after stepping up by Γ(x + 1) = x Γ(x). Hipparchus's special functions allocate. */
    private static double logGamma(double argument) {
        double x = argument;
        double product = 1;
        while (x < STIRLING_FROM) {
            product *= x++;
        }
        double s = 1 / (x * x);
        double series = (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s / 1680))) / x;
        return (x - 0.5) * Math.log(x) - x - Math.log(product * Normal.PEAK) + series;
    }

    /** The incomplete Beta function's continued fraction, by Lentz's method. */
    private static double fraction(double x, double a, double b) {
        double c = 1;
        double d = 1 / (1 - (a + b) * x / (a + 1));
        double value = d;
        for (int term = 2; term < MAX_TERMS; term++) {
            int m = term / 2;
            double numerator =
                    (term % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) * x / ((a + term - 1) * (a + term));
            d = 1 / (1 + numerator * d);
            c = 1 + numerator / c;
            value *= c * d;
            if (term % 2 == 1 && Math.abs(c * d - 1) < NEGLIGIBLE) {
                break;
            }
        }
        return value;
    }
}
