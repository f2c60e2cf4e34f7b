package io.smilefeed.calibrators.sabr;

import io.smilefeed.core.sabr.SabrFormula;

/**
 * Hagan's z / x(z) with its first and second derivatives, as a function of u = rho z and w = z^2, in which it is smooth
 * through z = 0.
 *
 * <pre>Z = (1 + D) h(q) / 2,   D = sqrt(1 - 2 u + w),   q = w / (1 + D)^2,   1 / h = f = atanh(sqrt q) / sqrt q</pre>
 */
final class ZOverX {
    double value;
    double byU;
    double byW;
    double byUU;
    double byUW;
    double byWW;

    void at(double u, double w) {
        double d = Math.sqrt(1 - 2 * u + w);
        double both = 1 / (d * (1 + d));
        double perD = both * (1 + d);
        double y = both * d;
        double q = w * y * y;
        double f = SabrFormula.atanhRatio(q);
        double f1;
        double f2;
        if (q < SabrFormula.SERIES_LIMIT) {
            f1 = 1.0 / 3 + q * (2.0 / 5 + q * (3.0 / 7 + q * (4.0 / 9 + q * (5.0 / 11))));
            f2 = 2.0 / 5 + q * (6.0 / 7 + q * (12.0 / 9 + q * (20.0 / 11)));
        } else {
            double poles = 1 / (q * (1 - q));
            double atOne = poles * q;
            double atZero = 0.5 * poles * (1 - q);
            f1 = (atOne - f) * atZero;
            f2 = (atOne * atOne - 3 * f1) * atZero;
        }
        double h = 1 / f;
        double h1 = -f1 * h * h;
        double h2 = (2 * f1 * f1 * h - f2) * h * h;
        double bend = (h1 + 2 * q * h2) * y;
        double mixed = -0.5 * bend * y * perD;
        value = 0.5 * (1 + d) * h;
        byU = (q * h1 - 0.5 * h) * perD;
        byW = 0.5 * (h1 * y - byU);
        byUU = (q * bend + byU) * perD * perD;
        byUW = -0.5 * byUU - mixed;
        byWW = 0.25 * byUU + mixed + 0.5 * h2 * y * y * y;
    }
}
