package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.core.sabr.SabrFormula;

/**
 * The strikes around the forward over which a smile's vol is positive and its implied density is not negative. With x
 * the strike less the forward, or its log ratio for a Black vol, the density has the sign of
 *
 * <pre>(1 - x vol' / vol)^2 + T vol vol''    less, for a Black vol,    (T vol vol' / 2)^2.</pre>
 */
public final class DensityRange {
    /** No rate is this far from zero, so the search ends here. */
    private static final double FARTHEST_STRIKE = 1;

    /** Where strikes must be positive, the search ends at this share of the shifted forward. */
    private static final double LEAST_STRIKE_SHARE = 1e-4;

    /**
     * In the normal formula at beta 0 the sign is that of 1 - h T (atmVol nu / alpha)^2, where h depends on z and rho
     * alone and stays below one over this, which it nears as rho goes to 1.
     */
    private static final double ALWAYS_POSITIVE = 6;

    /** The search starts this many standard deviations out, and each step goes further by the growth. */
    private static final double FIRST_STEP = 0.25;

    private static final double GROWTH = 1.3;

    /** The difference that gives vol'' from vol', as a share of a standard deviation or of the shifted strike. */
    private static final double DIFFERENCE = 1e-4;

    /** The ends are found to a thousandth of a basis point, or better. */
    private static final double TOLERANCE = 1e-9;

    private static final int MAX_ITERATIONS = 60;

    private final VolSlopes slopes = new VolSlopes();

    // Strikes less the forward: infinite where the search found no end, and both zero if the forward itself fails.
    private double below;
    private double above;

    public void find(Smile smile) {
        double spread = smile.atmVol * smile.nu / smile.alpha;
        if (smile.isTranslationInvariant() && smile.time * spread * spread <= ALWAYS_POSITIVE) {
            below = Double.NEGATIVE_INFINITY;
            above = Double.POSITIVE_INFINITY;
            return;
        }
        double deviation = smile.atmVol * Math.sqrt(smile.time);
        deviation *= smile.formula == SabrFormula.LOGNORMAL ? smile.forward + smile.shift : 1;
        double atMoney = sign(smile, 0, deviation);
        below = atMoney >= 0 ? end(smile, -1, deviation, atMoney) : 0;
        above = atMoney >= 0 ? end(smile, 1, deviation, atMoney) : 0;
    }

    /** The quote nearest the forward among those outside the range, or -1. */
    public int nearestOutside(QuotedSmile quoted) {
        int nearest = -1;
        for (int k = 0; k < quoted.count; k++) {
            double offset = quoted.offsets[k];
            boolean inside = offset >= below && offset <= above && below < above;
            if (!inside && (nearest < 0 || Math.abs(offset) < Math.abs(quoted.offsets[nearest]))) {
                nearest = k;
            }
        }
        return nearest;
    }

    public double minStrike(Smile smile) {
        return Math.max(smile.forward + below, smile.isTranslationInvariant() ? -FARTHEST_STRIKE : 0 - smile.shift);
    }

    public double maxStrike(Smile smile) {
        return Math.min(smile.forward + above, FARTHEST_STRIKE);
    }

    /** Steps out to the first negative density. Towards a strike of zero, steps shrink with what is left. */
    private double end(Smile smile, int direction, double deviation, double atMoney) {
        double forward = smile.forward + smile.shift;
        boolean towardsZero = direction < 0 && !smile.isTranslationInvariant();
        double limit = towardsZero ? forward * (1 - LEAST_STRIKE_SHARE) : FARTHEST_STRIKE;
        double good = 0;
        double goodSign = atMoney;
        while (good < limit) {
            double next = Math.max(good * GROWTH, good + FIRST_STEP * deviation);
            next = Math.min(limit, towardsZero ? Math.min(next, (good + forward) / 2) : next);
            double nextSign = sign(smile, direction * next, deviation);
            if (!(nextSign >= 0)) {
                return crossing(smile, direction * good, goodSign, direction * next, nextSign, deviation);
            }
            good = next;
            goodSign = nextSign;
        }
        return direction * Double.POSITIVE_INFINITY;
    }

    /** False position, with the weight of an end that stays put halved (the Illinois rule). */
    private double crossing(Smile smile, double near, double nearSign, double far, double farSign, double deviation) {
        double good = near;
        double bad = far;
        double goodSign = nearSign;
        double badSign = farSign;
        int last = 0;
        for (int i = 0; i < MAX_ITERATIONS && Math.abs(bad - good) > TOLERANCE && goodSign > 0; i++) {
            double middle = good + (bad - good) * (Double.isNaN(badSign) ? 0.5 : goodSign / (goodSign - badSign));
            double sign = sign(smile, middle, deviation);
            if (sign >= 0) {
                good = middle;
                goodSign = sign;
                badSign /= last > 0 ? 2 : 1;
                last = 1;
            } else {
                bad = middle;
                badSign = sign;
                goodSign /= last < 0 ? 2 : 1;
                last = -1;
            }
        }
        return good;
    }

    /** A number with the sign of the density, or NaN where the vol is not positive. */
    private double sign(Smile smile, double offset, double deviation) {
        double forward = smile.forward + smile.shift;
        double strike = forward + offset;
        double step = DIFFERENCE * (smile.isTranslationInvariant() ? deviation : Math.min(deviation, strike));
        double volBelow = slopes.at(smile, offset - step).vol;
        double slopeBelow = slopes.byStrike;
        double vol = (slopes.at(smile, offset + step).vol + volBelow) / 2;
        double slope = (slopes.byStrike + slopeBelow) / 2;
        double bend = (slopes.byStrike - slopeBelow) / (2 * step);
        double x = offset;
        double drift = 0;
        if (smile.formula == SabrFormula.LOGNORMAL) {
            x = Math.log(strike / forward);
            slope *= strike;
            bend = bend * strike * strike + slope;
            drift = smile.time * vol * slope / 2;
        }
        double stretch = 1 - x * slope / vol;
        return vol > 0 ? stretch * stretch + smile.time * vol * bend - drift * drift : Double.NaN;
    }
}
