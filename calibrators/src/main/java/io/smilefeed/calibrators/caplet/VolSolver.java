package io.smilefeed.calibrators.caplet;

import io.smilefeed.core.math.Bachelier;
import java.util.Arrays;

/**
 * Finds the one vol that gives a run of caplets a value. It takes Halley's steps in ln σ on the log of the value, which
 * is nearly straight both at the money and far from it.
 */
final class VolSolver {
    /** Stands for a vol of zero, which the kernel cannot divide by. */
    static final double NO_VOL = 1e-12;

    /** Halley's method triples the digits, so the error after a step this small is below rounding. */
    private static final double LAST_STEP = 1e-5;

    /** Within this distance, Padé's third-order forms of ln and exp keep Halley's order at a fraction of the cost. */
    private static final double NEAR = 0.3;

    /** In ln σ. A longer step only happens where the value is flat, and would overshoot. */
    private static final double LONGEST_STEP = 2;

    /** Two or three steps are the rule; this many would find the root by halving alone. */
    private static final int MAX_STEPS = 100;

    /** A value within this share of Black's ceiling no longer tells one vol from another. */
    private static final double SATURATION = 1e-10;

    private final CapletPricer pricer;
    private final double[] flatVols;
    private double slope;
    private double convexity;

    VolSolver(CapletPricer pricer) {
        this.pricer = pricer;
        flatVols = pricer.newVols();
    }

    /** Vols that are all the same, until the next call on this solver. */
    double[] flat(int caplets, double vol) {
        Arrays.fill(flatVols, 0, caplets, vol);
        return flatVols;
    }

    /** The value of the first caplets at one vol. */
    double priceFlat(int caplets, double vol) {
        return pricer.price(flat(caplets, vol), 0, caplets);
    }

    /** The one vol at which the first caplets have a value, or NaN. */
    double solveFlat(int caplets, double value, double guess) {
        return solve(flatVols, 0, caplets, false, value, guess);
    }

    /**
     * The vol of the range's last caplet at which the range has a value, or NaN if there is none. Overwrites the range.
     *
     * @param ramp whether the vols run to it linearly in time from the caplet before the range, or all equal it
     */
    double solve(double[] vols, int from, int to, boolean ramp, double target, double guess) {
        double floor = ramp ? price(vols, from, to, true, NO_VOL) : 0;
        if (!(target > floor && target < pricer.ceiling(from, to) * (1 - SATURATION))) {
            return Double.NaN;
        }
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double vol = guess;
        for (int i = 0; i < MAX_STEPS; i++) {
            double value = price(vols, from, to, ramp, vol);
            double gap = 2 * (value - target) / (value + target);
            double miss = Math.abs(gap) < NEAR ? gap : Math.log(value / target);
            double step = Bachelier.halleyStep(miss, vol * slope / value, convexity);
            if (Math.abs(step) < LAST_STEP && Math.abs(miss) < LAST_STEP) {
                slope *= 1 + convexity * step;
                return vol + vol * (step + step * step / 2);
            }
            if (gap < 0) {
                low = vol;
            } else {
                high = vol;
            }
            if (!(Math.abs(step) < LONGEST_STEP)) {
                step = gap < 0 ? LONGEST_STEP : -LONGEST_STEP;
            }
            vol *= Math.abs(step) < NEAR ? (2 + step) / (2 - step) : Math.exp(step);
            if (!(vol > low && vol < high)) {
                vol = Math.sqrt(low * high);
            }
            if (high - low < Math.ulp(low) / LAST_STEP) {
                return vol; // the value is so flat here that its rounding hides the rest
            }
        }
        return Double.NaN;
    }

    /** The value's derivative to the vol that was found. */
    double slope() {
        return slope;
    }

    /** σ v″ / v′ near the vol that was found. */
    double convexity() {
        return convexity;
    }

    /** Writes the vols of a range that ends at a given one. */
    void shape(double[] vols, int from, int to, boolean ramp, double last) {
        for (int i = from; i < to; i++) {
            if (ramp) {
                double share = share(i, from, to);
                vols[i] = (1 - share) * vols[from - 1] + share * last;
            } else {
                vols[i] = last;
            }
        }
    }

    /** How far along a ramp a caplet lies, up to 1 for the last. */
    double share(int caplet, int from, int to) {
        double[] times = pricer.schedule.times();
        return (times[caplet] - times[from - 1]) / (times[to - 1] - times[from - 1]);
    }

    private double price(double[] vols, int from, int to, boolean ramp, double last) {
        shape(vols, from, to, ramp, last);
        double value = pricer.price(vols, from, to);
        if (!ramp) {
            slope = pricer.vega();
            convexity = pricer.convexity();
            return value;
        }
        double bend = 0;
        slope = 0;
        for (int i = from; i < to; i++) {
            double share = share(i, from, to);
            slope += share * pricer.vega(i);
            bend += share * share * pricer.vega(i) * pricer.convexity(i) / vols[i];
        }
        convexity = last * bend / slope;
        return value;
    }
}
