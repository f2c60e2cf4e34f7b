package io.smilefeed.core.sabr;

import io.smilefeed.core.quote.VolType;

/**
 * Hagan's expansions of the implied vol (Hagan, Kumar, Lesniewski and Woodward, "Managing smile risk", 2002). All are
 *
 * <pre>
 * vol = alpha level Z(z) (1 + T (convexity alpha^2 + coupling alpha rho nu + (2 - 3 rho^2) nu^2 / 24)),
 * z = distance nu / alpha,
 * </pre>
 *
 * and differ in the four terms that depend on the forward, the strike and beta. Forwards and strikes here include the
 * shift. Nothing allocates.
 */
public enum SabrFormula {
    /** The normal vol: B.69a of the paper, and at beta 0 the form that allows negative rates, B.70a. */
    NORMAL("normal"),
    /** The normal vol with z taken from F - K. Unlike {@link #NORMAL} it tends to B.70a as beta tends to 0. */
    NORMAL_CONTINUOUS("normal-continuous"),
    /** The Black vol. */
    LOGNORMAL("lognormal");

    /** Below this q the closed form of atanh(sqrt q) / sqrt q loses more digits than six terms of its series. */
    public static final double SERIES_LIMIT = 0.002;

    private static final int MAX_ITERATIONS = 60;

    /** Newton's method doubles the digits, so the step after one this small is below rounding. */
    private static final double SETTLED = 1e-10;

    private final String label;

    SabrFormula(String label) {
        this.label = label;
    }

    /** The usual formula for vols of a type. */
    public static SabrFormula of(VolType type) {
        return type == VolType.NORMAL ? NORMAL : LOGNORMAL;
    }

    public static SabrFormula of(String label) {
        for (SabrFormula formula : values()) {
            if (formula.label.equals(label)) {
                return formula;
            }
        }
        throw new IllegalArgumentException("'" + label + "' is not a SABR formula that this version knows");
    }

    /** The spelling in slices. */
    public String label() {
        return label;
    }

    /** Whether the vol depends on F - K alone, so that forwards and strikes may be negative. */
    public boolean isTranslationInvariant(double beta) {
        return beta == 0 && this != LOGNORMAL;
    }

    /** The vol, or NaN where the formula gives no positive one. */
    public double vol(double forward, double strike, double time, double alpha, double beta, double rho, double nu) {
        double correction = (2 - 3 * rho * rho) * nu * nu / 24;
        double level = 1;
        double distance = forward - strike;
        if (!isTranslationInvariant(beta)) {
            if (!(forward > 0 && strike > 0)) {
                return Double.NaN;
            }
            double log = Math.log(forward / strike);
            double mean = Math.sqrt(forward * strike);
            double power = Math.pow(mean, 1 - beta);
            level = level(log, mean, power, beta);
            distance = distance(forward - strike, log, mean, power);
            correction += alpha * (convexity(power, beta) * alpha + coupling(power, beta) * rho * nu);
        }
        double z = distance * nu / alpha;
        double vol = alpha * level * zOverX(rho * z, z * z) * (1 + time * correction);
        return vol > 0 && alpha > 0 && vol < Double.POSITIVE_INFINITY ? vol : Double.NaN;
    }

    /** The least alpha that gives this ATM vol, or NaN if none does. */
    public double alpha(double forward, double time, double atmVol, double beta, double rho, double nu) {
        double linear = 1 + time * (2 - 3 * rho * rho) * nu * nu / 24;
        if (isTranslationInvariant(beta)) {
            return linear > 0 ? atmVol / linear : Double.NaN;
        }
        double power = Math.pow(forward, 1 - beta);
        double target = forward > 0 ? atmVol / level(0, forward, power, beta) : Double.NaN;
        double square = time * coupling(power, beta) * rho * nu;
        double cube = time * convexity(power, beta);
        double alpha = 0;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            double slope = linear + alpha * (2 * square + 3 * cube * alpha);
            double step = (target - alpha * (linear + alpha * (square + cube * alpha))) / slope;
            if (slope > 0 && Math.abs(step) <= SETTLED * alpha) {
                return alpha + step;
            }
            // Past a hump that falls short of the target, a root exists only if the cubic rises again.
            alpha = slope > 0 && alpha + step > 0 ? alpha + step : 2 * Math.max(alpha, target);
        }
        return Double.NaN;
    }

    /** The level, given ln(F / K), the mean sqrt(F K), and the mean to the power 1 - beta. */
    public double level(double log, double mean, double power, double beta) {
        double black = 1 / (power * sinhRatio((1 - beta) * log));
        return this == LOGNORMAL ? black : black * mean * sinhRatio(log);
    }

    public double distance(double forwardLessStrike, double log, double mean, double power) {
        return power * (this == NORMAL_CONTINUOUS ? forwardLessStrike / mean : log);
    }

    public double convexity(double power, double beta) {
        return ((1 - beta) * (1 - beta) - (this == LOGNORMAL ? 0 : 1)) / (24 * power * power);
    }

    public double coupling(double power, double beta) {
        return beta / (4 * power);
    }

    /**
     * Hagan's z / x(z), written so that it has no singularity at z = 0: with D = sqrt(1 - 2 rho z + z^2), x is
     * 2 atanh(z / (1 + D)).
     */
    public static double zOverX(double rhoZ, double zSquared) {
        double sum = 1 + Math.sqrt(1 - 2 * rhoZ + zSquared);
        return sum / (2 * atanhRatio(zSquared / (sum * sum)));
    }

    /** atanh(sqrt q) / sqrt q. */
    private static double atanhRatio(double q) {
        if (q < SERIES_LIMIT) {
            return 1 + q * (1.0 / 3 + q * (1.0 / 5 + q * (1.0 / 7 + q * (1.0 / 9 + q * (1.0 / 11)))));
        }
        double root = Math.sqrt(q);
        return Math.log((1 + root) / (1 - root)) / (2 * root);
    }

    /** sinh(x / 2) / (x / 2), cut where Hagan cuts it. */
    private static double sinhRatio(double x) {
        return 1 + x * x * (1.0 / 24 + x * x * (1.0 / 1920));
    }
}
