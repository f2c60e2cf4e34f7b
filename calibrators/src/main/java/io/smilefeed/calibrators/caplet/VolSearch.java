package io.smilefeed.calibrators.caplet;

import io.smilefeed.core.math.Bachelier;
import java.util.Arrays;

/**
 * Finds the one vol that gives a run of caplets a value. It takes Halley's steps in ln σ on the log of the value, which
 * is nearly straight both at the money and far from it. Steps can be taken one at a time, so that several searches can
 * share each pass of the kernel.
 */
final class VolSearch {
    /** Stands for a vol of zero, which the kernel cannot divide by. */
    static final double NO_VOL = 1e-12;

    /** The last step is of third order, so the error after a step this small is below rounding. */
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
    private final double[] vols;
    private int from;
    private int to;
    private boolean ramp;
    private double target;
    private double vol;
    private double low;
    private double high;
    private double slope;
    /** σ v″. */
    private double bend;

    private int steps;

    /** A search that writes its trials into the given vols. */
    VolSearch(CapletPricer pricer, double[] vols) {
        this.pricer = pricer;
        this.vols = vols;
    }

    /**
     * Takes a run of caplets. The unknown is the vol of the last.
     *
     * @param isRamp whether the vols run to it linearly in time from the caplet before the run, or all equal it
     */
    void cover(int first, int end, boolean isRamp) {
        from = first;
        to = end;
        ramp = isRamp;
    }

    /** Takes an answer that needs no search, or NaN for none. */
    void settle(double answer) {
        vol = answer;
        slope = 0;
    }

    /** Starts to look for a value, or settles on NaN and returns false if no vol gives it. */
    boolean aim(double value, double guess) {
        double floor = 0;
        if (ramp) {
            shape(NO_VOL);
            floor = pricer.price(vols, from, to);
        }
        boolean reachable = value > floor && value < pricer.ceiling(from, to) * (1 - SATURATION);
        settle(reachable ? guess : Double.NaN);
        target = value;
        low = 0;
        high = Double.POSITIVE_INFINITY;
        steps = 0;
        return reachable;
    }

    /** Takes a step once the pricer has evaluated the vols of {@link #shape()}, and says whether that was the last. */
    boolean advance() {
        double value = measure();
        double perLogVol = 1 / (vol * slope);
        double shortfall = target - value;
        double newton = shortfall * perLogVol;
        if (Math.abs(newton) < LAST_STEP && Math.abs(shortfall) < LAST_STEP * target) {
            double slopeGrowth = newton * vol * bend * perLogVol;
            slope += slope * slopeGrowth;
            vol += vol * newton * (1 - slopeGrowth / 2);
            return true;
        }
        double gap = -2 * shortfall / (value + target);
        double miss = Math.abs(gap) < NEAR ? gap : Math.log(value / target);
        double step = Bachelier.halleyStep(miss, vol * slope / value, convexity());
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
        if (++steps == MAX_STEPS) {
            settle(Double.NaN);
            return true;
        }
        return high - low < Math.ulp(low) / LAST_STEP; // the value is so flat here that its rounding hides the rest
    }

    /** Writes the run's vols for the present trial, or for the answer. */
    void shape() {
        shape(vol);
    }

    void shape(double last) {
        if (ramp) {
            for (int i = from; i < to; i++) {
                vols[i] = (1 - share(i)) * vols[from - 1] + share(i) * last;
            }
        } else if (to - from > 2) {
            Arrays.fill(vols, from, to, last);
        } else { // a year of 6M caplets is quicker without a loop
            vols[from] = last;
            vols[to - 1] = last;
        }
    }

    /** How far along a ramp a caplet lies, up to 1 for the last. */
    double share(int caplet) {
        double[] times = pricer.schedule.times();
        return (times[caplet] - times[from - 1]) / (times[to - 1] - times[from - 1]);
    }

    int from() {
        return from;
    }

    /** The answer, or NaN. */
    double vol() {
        return vol;
    }

    /** The value's derivative to the answer, or 0 if that was settled. */
    double slope() {
        return slope;
    }

    /** σ v″ / v′ near the answer. */
    double convexity() {
        return bend / slope;
    }

    private double measure() {
        double value = pricer.sum(vols, from, to);
        if (!ramp) {
            slope = pricer.vega();
            bend = pricer.bend();
            return value;
        }
        bend = 0;
        slope = 0;
        for (int i = from; i < to; i++) {
            double share = share(i);
            slope += share * pricer.vega(i);
            bend += share * share * pricer.vega(i) * pricer.convexity(i) / vols[i];
        }
        bend *= vol;
        return value;
    }
}
