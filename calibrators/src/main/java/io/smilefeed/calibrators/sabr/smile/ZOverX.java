package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.core.sabr.SabrFormula;
import java.util.stream.IntStream;

/**
 * Hagan's z / x(z) with its first and second derivatives, as a function of u = rho z and w = z^2, in which it is smooth
 * through z = 0.
 *
 * <pre>Z = (1 + D) h(q) / 2,   D = sqrt(1 - 2 u + w),   q = w / (1 + D)^2,   1 / h = f = atanh(sqrt q) / sqrt q</pre>
 *
 * The vector kernel does the same operations in the same order, so that both give the same bits.
 */
final class ZOverX {
    static final int MANTISSA_BITS = 52;
    static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));
    static final double HALF_LN2 = Math.log(2) / 2;

    /** atanh(t) / t = 1 + t^2 / 3 + t^4 / 5 + ..., to rounding for the t of any mantissa. */
    static final double[] ATANH =
            IntStream.range(0, 10).mapToDouble(i -> 1.0 / (2 * i + 1)).toArray();

    double value;
    double byU;
    double byW;
    double byUU;
    double byUW;
    double byWW;

    void at(double u, double w) {
        of(Math.sqrt(1 - 2 * u + w), Math.sqrt(w));
    }

    /** Given D and the size of z. */
    void of(double d, double z) {
        double sum = d + 1;
        double both = 1 / (d * sum);
        double perD = both * sum;
        double y = both * d;
        double r = z * y;
        double q = r * r;
        double f;
        double f1;
        double f2;
        // 2 q f' = 1 / (1 - q) - f, and 2 q f'' = 1 / (1 - q)^2 - 3 f'. Near zero they run backwards from a series.
        if (q < SabrFormula.SERIES_LIMIT) {
            double atOne = Math.fma(Math.fma(Math.fma(Math.fma(q + 1, q, 1), q, 1), q, 1), q, 1);
            f2 = (Math.fma(q, 20.0 / 11, 12.0 / 9) * q + 6.0 / 7) * q + 2.0 / 5;
            f1 = (atOne * atOne - f2 * q * 2) * (1.0 / 3);
            f = atOne - f1 * q * 2;
        } else {
            double poles = 1 / (q * (1 - q));
            double atOne = poles * q;
            double perQ = poles * (1 - q);
            f = halfLog((sum + z) / (sum - z)) * r * perQ;
            f1 = (atOne - f) * perQ * 0.5;
            f2 = (atOne * atOne - f1 * 3) * perQ * 0.5;
        }
        double h = 1 / f;
        double h1 = -(f1 * (h * h));
        double h2 = (f1 * f1 * h * 2 - f2) * (h * h);
        double bend = Math.fma(q + q, h2, h1) * y;
        double mixed = bend * y * perD * -0.5;
        value = Math.fma(d, h * 0.5, h * 0.5);
        byU = (q * h1 - h * 0.5) * perD;
        byW = (h1 * y - byU) * 0.5;
        byUU = Math.fma(q, bend, byU) * perD * perD;
        byUW = -(byUU * 0.5 + mixed);
        byWW = Math.fma(h2 * y * y, y, byUU * 0.5) * 0.5 + mixed;
    }

    /** With x = 2^e m at least 1, and m within a factor sqrt 2 of 1, ln(x) / 2 = e ln(2) / 2 + atanh((m - 1) / (m + 1)). */
    private static double halfLog(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long e = (bits - ROOT_HALF) >>> MANTISSA_BITS;
        double mantissa = Double.longBitsToDouble(bits - (e << MANTISSA_BITS));
        double t = (mantissa - 1) / (mantissa + 1);
        double series = ATANH[ATANH.length - 1];
        for (int i = ATANH.length - 2; i >= 0; i--) {
            series = Math.fma(series, t * t, ATANH[i]);
        }
        return Math.fma(series, t, (double) e * HALF_LN2);
    }
}
