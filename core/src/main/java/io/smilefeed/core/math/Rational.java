package io.smilefeed.core.math;

/** A ratio of polynomials. Kernels read its coefficients, so that their lanes compute what the scalar code does. */
public final class Rational {
    private final double[] numerator;
    private final double[] denominator;

    /** Coefficients run from the constant term up. */
    Rational(double[] numerator, double[] denominator) {
        this.numerator = numerator;
        this.denominator = denominator;
    }

    public double at(double x) {
        return horner(numerator, x) / horner(denominator, x);
    }

    public double[] numerator() {
        return numerator.clone();
    }

    public double[] denominator() {
        return denominator.clone();
    }

    private static double horner(double[] coefficients, double x) {
        double sum = coefficients[coefficients.length - 1];
        for (int k = coefficients.length - 2; k >= 0; k--) {
            sum = Math.fma(sum, x, coefficients[k]);
        }
        return sum;
    }
}
