package io.smilefeed.calibrators.covariance;

import io.smilefeed.core.math.Black;
import io.smilefeed.core.math.Normal;

/**
 * Between a swaption's normal vol and its variance per year in the model, at equal ATM prices. It is odd, so a limit
 * below 0 stays below 0.
 *
 * @param unit the model vol that counts as 1, so that the solver's numbers are near 1
 * @param shiftedRate the swap rate plus the shift, or NaN in the normal model
 */
record VarianceMap(double unit, double time, double shiftedRate) {
    /** A lognormal option is worth less than its forward. A quote above this share of it is out of the model's reach. */
    private static final double MOST_OF_FORWARD = 0.9;

    /** Beyond this share, which only the far edge of a wide band meets, the lognormal vol goes on in a straight line. */
    private static final double STRAIGHT_FROM = 0.99;

    boolean isLognormal() {
        return !Double.isNaN(shiftedRate);
    }

    boolean reaches(double normalVol) {
        return !isLognormal() || share(normalVol) < MOST_OF_FORWARD;
    }

    double variance(double normalVol) {
        double vol = modelVol(Math.abs(normalVol)) / unit;
        return Math.copySign(vol * vol, normalVol);
    }

    /** The variance's derivative to the normal vol. */
    double slope(double normalVol) {
        double size = Math.abs(normalVol);
        return 2 * modelVol(size) * modelVolSlope(size) / (unit * unit);
    }

    double normalVol(double variance) {
        double vol = unit * Math.sqrt(Math.max(0, variance));
        return isLognormal()
                ? Black.timeValue(shiftedRate, shiftedRate, time, vol) / (Normal.PEAK * Math.sqrt(time))
                : vol;
    }

    /** The ATM price over the shifted rate, which in the lognormal model is 2 Φ(vol √time / 2) − 1. */
    private double share(double normalVol) {
        return normalVol * Math.sqrt(time) * Normal.PEAK / shiftedRate;
    }

    double modelVol(double normalVol) {
        if (!isLognormal()) {
            return normalVol;
        }
        double beyond = Math.max(0, share(normalVol) - STRAIGHT_FROM) / share(1);
        return 2 * halfDeviation(normalVol) / Math.sqrt(time) + beyond * modelVolSlope(normalVol);
    }

    private double modelVolSlope(double normalVol) {
        return isLognormal() ? Normal.PEAK / (shiftedRate * Normal.pdf(halfDeviation(normalVol))) : 1;
    }

    private double halfDeviation(double normalVol) {
        return Normal.inverseCdf((1 + Math.min(STRAIGHT_FROM, share(normalVol))) / 2);
    }
}
