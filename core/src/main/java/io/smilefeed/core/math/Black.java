package io.smilefeed.core.math;

/**
 * Undiscounted options on a lognormal forward. Add any shift to the forward and the strike first; both must be
 * positive. Below, s = σ√t, h = |ln(F / K)| / s, and R is Mills' ratio.
 */
public final class Black {
    /** Under this s, and near enough the money, the two Mills' ratios share too many digits to be subtracted. */
    private static final double SERIES_DEVIATION = 0.5;

    /** Beyond this |ln(F / K)| the series' recurrence loses more than the subtraction does. */
    private static final double SERIES_MONEYNESS = 2;

    /** Within those limits, the terms after this power are below rounding. */
    private static final int SERIES_POWER = 17;

    private Black() {}

    public static double price(double forward, double strike, double time, double vol, boolean call) {
        return Math.max(call ? forward - strike : strike - forward, 0) + timeValue(forward, strike, time, vol);
    }

    /** √(FK) φ(h) exp(−s² / 8) (R(h − s / 2) − R(h + s / 2)), the same for a call and a put. */
    public static double timeValue(double forward, double strike, double time, double vol) {
        double deviation = vol * Math.sqrt(time);
        double h = Math.abs(Bachelier.standardised(logMoneyness(forward, strike), deviation));
        double half = deviation / 2;
        if (h - half > Normal.UNDERFLOW) {
            return 0;
        }
        double bound = Math.min(forward, strike);
        double density = Normal.pdf(h - half);
        return half - h > 1 ? bound * (1 - density * millsSum(h, half)) : bound * density * millsDifference(h, half);
    }

    /** The price's derivative to the forward. */
    public static double delta(double forward, double strike, double time, double vol, boolean call) {
        double d1 = d1(forward, strike, vol * Math.sqrt(time));
        return call ? Normal.cdf(d1) : -Normal.cdf(-d1);
    }

    /** The price's derivative to the strike. */
    public static double dualDelta(double forward, double strike, double time, double vol, boolean call) {
        return delta(/* forward= */ strike, /* strike= */ forward, time, vol, !call); // put-call symmetry
    }

    /** The price's derivative to the vol. */
    public static double vega(double forward, double strike, double time, double vol) {
        double rootTime = Math.sqrt(time);
        return forward * rootTime * Normal.pdf(d1(forward, strike, vol * rootTime));
    }

    /**
     * The vol with this time value, which is the price of the out-of-the-money option. NaN unless the time value is at
     * least zero and below both the forward and the strike.
     */
    public static double impliedVol(double forward, double strike, double time, double timeValue) {
        double bound = Math.min(forward, strike);
        if (!(timeValue > 0 && timeValue < bound)) {
            return timeValue == 0 && bound > 0 ? 0 : Double.NaN;
        }
        double distance = Math.abs(logMoneyness(forward, strike));
        // The value flattens out towards its bound, so there we solve for what it lacks of the bound.
        boolean high = timeValue > bound / 2;
        double target = (high ? bound - timeValue : timeValue) / bound;
        double deviation = high
                ? guessHighDeviation(distance, target)
                : Bachelier.guessDeviation(distance, timeValue / Math.sqrt(forward * strike));
        for (int i = 0; i < Bachelier.MAX_STEPS; i++) {
            double h = distance / deviation;
            double half = deviation / 2;
            double ratios = high ? millsSum(h, half) : millsDifference(h, half);
            double miss = Math.log(Normal.PEAK * ratios / target) - (h - half) * (h - half) / 2;
            double step = Bachelier.halleyStep(miss, (high ? -deviation : deviation) / ratios, h * h - half * half);
            deviation += deviation * Math.expm1(step);
            if (Math.abs(step) < Bachelier.LAST_STEP) {
                return deviation / Math.sqrt(time);
            }
        }
        return Double.NaN;
    }

    /** ln(F / K), with its relative accuracy kept near the money. */
    public static double logMoneyness(double forward, double strike) {
        return forward >= strike ? Math.log1p((forward - strike) / strike) : -Math.log1p((strike - forward) / forward);
    }

    /** Solves 2 Φ(h − s / 2) = the share of the bound that the value lacks, which is exact at the money. */
    private static double guessHighDeviation(double distance, double lacking) {
        double z = -Normal.inverseCdf(lacking / 2);
        return z + Math.sqrt(z * z + 2 * distance);
    }

    private static double d1(double forward, double strike, double deviation) {
        return Bachelier.standardised(logMoneyness(forward, strike), deviation) + deviation / 2;
    }

    private static double millsSum(double h, double half) {
        return mills(half - h) + mills(half + h);
    }

    /** R(h − u) − R(h + u) = 2 Σ Mₙ uⁿ / n! over odd n, where M₀ = R(h), M₁ = 1 − h M₀ and Mₙ₊₁ = n Mₙ₋₁ − h Mₙ. */
    private static double millsDifference(double h, double half) {
        if (2 * half > SERIES_DEVIATION || 2 * half * h > SERIES_MONEYNESS) {
            return mills(h - half) - mills(h + half);
        }
        double even = Normal.MILLS.at(h);
        double odd = Normal.EXCESS.at(h);
        double power = 2 * half;
        double sum = power * odd;
        for (int n = 1; n < SERIES_POWER; n += 2) {
            even = n * even - h * odd;
            odd = (n + 1) * odd - h * even;
            power *= half * half / ((n + 1) * (n + 2));
            sum += power * odd;
        }
        return sum;
    }

    private static double mills(double x) {
        return x >= 0 ? Normal.MILLS.at(x) : 1 / Normal.pdf(x) - Normal.MILLS.at(-x);
    }
}
