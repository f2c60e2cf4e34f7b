package io.smilefeed.app.simulator;

import java.util.SplittableRandom;

/**
 * The shape of one currency's rates and vols, in years from the valuation date.
 *
 * @param shortRate the overnight rate
 * @param longRate the forward rate far out
 * @param dip how far forwards sag in the first years
 * @param vol the scale of normal vols
 */
record RateLevels(double shortRate, double longRate, double dip, double vol) {
    /** Money-market rates count 360 days to the year. */
    static final double ACT_360 = 365.0 / 360;

    private static final double DIP_YEARS = 1.8;
    private static final double LONG_END_YEARS = 18;
    private static final double LONG_END_FALL = 0.006;

    /** These levels, moved a little by the seed. */
    RateLevels shaken(SplittableRandom random) {
        double shift = random.nextDouble(-0.002, 0.002);
        return new RateLevels(
                shortRate + shift,
                longRate + shift,
                dip * random.nextDouble(0.8, 1.2),
                vol * random.nextDouble(0.95, 1.05));
    }

    /** A Nelson-Siegel zero rate, with a long end that falls away as convexity makes it. */
    double discount(double time) {
        if (time == 0) {
            return 1;
        }
        double slope = meanDecay(time / DIP_YEARS);
        double zero = longRate
                + (shortRate - longRate) * slope
                - dip * (slope - StrictMath.exp(-time / DIP_YEARS))
                - LONG_END_FALL * (1 - meanDecay(time / LONG_END_YEARS));
        return StrictMath.exp(-zero * time);
    }

    /** The simple Act/360 rate of a period, for an index that pays a spread over the overnight rate. */
    double forward(double start, double end, double spread) {
        return (discount(start) / discount(end) - 1) / ((end - start) * ACT_360) + spread;
    }

    /** The par rate of a swap with annual fixed payments, whose fixed leg accrues this much a year. */
    double swapRate(double term, double spread, double fixedAccrual) {
        double annuity = 0;
        for (double end = term; end > 0; end--) {
            annuity += Math.min(end, 1) * discount(end);
        }
        return ((1 - discount(term)) / annuity + spread * ACT_360) / fixedAccrual;
    }

    /**
     * The normal vol at an offset from the forward. The smile is Simpson's rule for the harmonic mean of a local vol
     * sqrt(1 + 2 rho z + z²). That is near SABR, and shares no code with the calibrator.
     */
    double normalVol(double expiry, double tenor, double offset) {
        double shortTenor = StrictMath.exp(-tenor / 3);
        double hump = 1 - (0.08 + 0.3 * shortTenor) * StrictMath.exp(-expiry / 0.7);
        double atm =
                vol * hump * (0.62 + 0.38 * StrictMath.exp(-expiry / 24)) * (0.8 + 0.2 * StrictMath.exp(-tenor / 16));
        double rho = 0.12 + 0.2 * (1 - StrictMath.exp(-expiry / 6)) - 0.15 * shortTenor;
        double nu = 0.5 / StrictMath.pow(expiry + 0.3, 0.38);
        double z = nu * offset / atm;
        return atm * 6 / (1 + 4 / localVol(z / 2, rho) + 1 / localVol(z, rho));
    }

    private static double localVol(double z, double rho) {
        return Math.sqrt(1 + 2 * rho * z + z * z);
    }

    private static double meanDecay(double x) {
        return -StrictMath.expm1(-x) / x;
    }
}
