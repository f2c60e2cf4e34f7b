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
        return polynomial(numerator, x) / polynomial(denominator, x);
    }

    public double[] numerator() {
        return numerator.clone();
    }

    public double[] denominator() {
        return denominator.clone();
    }

    /** Coefficients run from the constant term up. Even and odd powers apart make two short chains of one long one. */
    public static double polynomial(double[] coefficients, double x) {
        double even = 0;
        double odd = 0;
        for (int k = (coefficients.length - 1) & ~1; k >= 0; k -= 2) {
            even = Math.fma(even, x * x, coefficients[k]);
            odd = Math.fma(odd, x * x, k + 1 < coefficients.length ? coefficients[k + 1] : 0);
        }
        return Math.fma(odd, x, even);
    }
}
