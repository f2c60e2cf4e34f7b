package io.smilefeed.core.math;

/** Undiscounted options on a normal forward. The time value is the same for a call and a put. */
public final class Bachelier {
    /** Halley's method triples the digits, so the error after a step this small is below rounding. */
    static final double LAST_STEP = 1e-6;

    /** Three steps are the rule. */
    static final int MAX_STEPS = 40;

    /** Below this time value per unit of moneyness, the tail's asymptote is the better first guess. */
    private static final double FAR_FROM_THE_MONEY = 0.02;

    private Bachelier() {}

    public static double price(double forward, double strike, double time, double vol, boolean call) {
        return Math.max(call ? forward - strike : strike - forward, 0) + timeValue(forward, strike, time, vol);
    }

    /** s φ(x) − |F − K| Φ(−x), with s = σ√t and x = |F − K| / s. */
    public static double timeValue(double forward, double strike, double time, double vol) {
        double deviation = vol * Math.sqrt(time);
        double x = Math.abs(standardised(forward - strike, deviation));
        return x > Normal.UNDERFLOW ? 0 : deviation * Normal.pdf(x) * Normal.EXCESS.at(x);
    }

    /** The price's derivative to the forward. Its derivative to the strike is the opposite. */
    public static double delta(double forward, double strike, double time, double vol, boolean call) {
        double x = standardised(forward - strike, vol * Math.sqrt(time));
        return call ? Normal.cdf(x) : -Normal.cdf(-x);
    }

    /** The price's derivative to the vol. */
    public static double vega(double forward, double strike, double time, double vol) {
        double rootTime = Math.sqrt(time);
        return rootTime * Normal.pdf(standardised(forward - strike, vol * rootTime));
    }

    /** The vol with this time value, which is the price of the out-of-the-money option; NaN if it is negative. */
    public static double impliedVol(double forward, double strike, double time, double timeValue) {
        if (!(timeValue > 0)) {
            return timeValue == 0 ? 0 : Double.NaN;
        }
        double distance = Math.abs(forward - strike);
        double deviation = guessDeviation(distance, timeValue);
        for (int i = 0; i < MAX_STEPS; i++) {
            double x = distance / deviation;
            double excess = Normal.EXCESS.at(x);
            double miss = Math.log(Normal.PEAK * deviation * excess / timeValue) - x * x / 2;
            double step = halleyStep(miss, 1 / excess, x * x);
            deviation += deviation * Math.expm1(step);
            if (Math.abs(step) < LAST_STEP) {
                return deviation / Math.sqrt(time);
            }
        }
        return Double.NaN;
    }

    /** A rough σ√t, from the expansion at the money or from the tail's asymptote φ(x) / x³. */
    static double guessDeviation(double distance, double timeValue) {
        if (timeValue > FAR_FROM_THE_MONEY * distance) {
            double straddle = timeValue + distance / 2;
            double root = Math.sqrt(Math.max(straddle * straddle - distance * distance / Math.PI, 0));
            return (straddle + root) / (2 * Normal.PEAK);
        }
        double square = 2 * (Math.log(Normal.PEAK * distance) - Math.log(timeValue));
        return distance / Math.sqrt(Math.max(square - 3 * Math.log(square) + 1, 2));
    }

    /**
     * Halley's step in ln σ for a value v. Far from the root it is held within a factor of two of Newton's.
     *
     * @param miss ln(v / target)
     * @param elasticity σ v′ / v
     * @param convexity σ v″ / v′
     */
    public static double halleyStep(double miss, double elasticity, double convexity) {
        double newton = -miss / elasticity;
        double damping = 1 + newton * (1 + convexity - elasticity) / 2;
        return newton / (damping < 0.5 ? 0.5 : damping > 2 ? 2 : damping);
    }

    /** A distance in standard deviations. At the money it is zero even with no variance. */
    static double standardised(double distance, double deviation) {
        return distance == 0 ? 0 : distance / deviation;
    }
}
