package io.smilefeed.calibrators.tranche;

import io.smilefeed.core.math.RisingRoot;

/**
 * The correlations at which the copula gives a tranche its price, with one correlation at both ends. The value of a
 * mezzanine tranche rises and then falls with correlation, so there can be two, one or none.
 */
final class FlatCorrelation {
    /** Rounding in the series' values is a hundred times smaller. */
    private static final double TOLERANCE = 1e-13;

    private static final int PEAK_STEPS = 30;

    double low;
    double high;

    private final Series value = new Series();
    private final RisingRoot root = new RisingRoot(TOLERANCE);
    private double offset;

    /**
     * Finds the roots for the tranche between two base tranches, leaves the lowest and highest in the fields, or NaN,
     * and returns how many there are.
     *
     * @param premium the upfront, plus the coupon times the tranche's riskless annuity
     * @param wanted the search stops at this many
     */
    int solve(BaseTranche lower, BaseTranche upper, double coupon, double premium, int wanted) {
        value.combine(1, lower.protectionAbove, coupon, lower.lostAbove);
        value.combine(1, value, -1, upper.protectionAbove);
        value.combine(1, value, -coupon, upper.lostAbove);
        offset = premium;
        low = Double.NaN;
        high = Double.NaN;
        int roots = 0;
        int peak = 0;
        for (int node = 1; node < Series.NODES && roots < wanted; node++) {
            double left = value.values[node - 1] - offset;
            double right = value.values[node] - offset;
            if ((left < 0) != (right < 0)) {
                refine(Series.position(node - 1), left, Series.position(node), right);
                roots++;
            }
            peak = value.values[node] > value.values[peak] ? node : peak;
        }
        return roots == 0 && value.values[peak] < offset ? aroundPeak(peak, wanted) : roots;
    }

    /** Two roots close together can both lie between nodes, on either side of the highest value. */
    private int aroundPeak(int node, int wanted) {
        int before = Math.max(0, node - 1);
        int after = Math.min(Series.NODES - 1, node + 1);
        double fall = value.values[node] - Math.min(value.values[before], value.values[after]);
        double left = Series.position(before);
        double right = Series.position(after);
        for (int step = 0; step < PEAK_STEPS && value.values[node] + fall > offset; step++) {
            double middle = (left + right) / 2;
            double top = value.at(middle) - offset;
            if (top > 0) {
                refine(Series.position(before), value.values[before] - offset, middle, top);
                if (wanted > 1) {
                    refine(middle, top, Series.position(after), value.values[after] - offset);
                }
                return Math.min(2, wanted);
            }
            left = value.slope() > 0 ? middle : left;
            right = value.slope() > 0 ? right : middle;
        }
        return 0;
    }

    private void refine(double left, double atLeft, double right, double atRight) {
        double sign = atLeft < 0 ? 1 : -1;
        root.start(left, right, left + (right - left) * atLeft / (atLeft - atRight));
        double miss;
        do {
            miss = value.at(root.x()) - offset;
        } while (root.step(sign * miss, sign * value.slope()));
        if (Double.isNaN(low)) {
            low = Series.correlation(root.x());
        } else {
            high = Series.correlation(root.x());
        }
    }
}
