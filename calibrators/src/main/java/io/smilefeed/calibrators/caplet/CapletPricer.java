package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.core.math.Black;
import io.smilefeed.core.math.Normal;
import io.smilefeed.core.quote.VolType;
import java.util.Arrays;

/**
 * Prices runs of one column's caplets, by Bachelier's formula or by Black's. Every value here is a weighted time value:
 * the intrinsic value does not depend on the vol, and would swallow its digits.
 */
final class CapletPricer {
    final CapletSchedule schedule;
    final boolean lognormal;

    private final CapletKernel.Lanes near;
    /** Black's formula has a second point, −d₂ to the first's −d₁. Bachelier's has one, and this is it again. */
    private final CapletKernel.Lanes far;

    private final double[] rootTimes;
    private final double[] forwards;
    private final double[] weights;
    /** Vega per unit of density. */
    private final double[] scales;
    /** By number of caplets, when the forward or weight of any of them last changed. */
    private final long[] changedAt;

    private long clock;
    private double shift;
    private double strike = Double.NaN;
    private int struck;
    private int priceable;
    private double vega;
    private double bend;

    CapletPricer(CapletSchedule schedule, int size, VolType type) {
        this.schedule = schedule;
        lognormal = type != VolType.NORMAL;
        double[] distances = new double[size + CapletKernel.PADDING];
        near = new CapletKernel.Lanes(lognormal ? Normal.MILLS : Normal.EXCESS, distances);
        far = lognormal ? new CapletKernel.Lanes(Normal.MILLS, distances) : near;
        rootTimes = Arrays.stream(schedule.times(), 0, size).map(Math::sqrt).toArray();
        forwards = new double[size];
        weights = new double[size];
        scales = new double[size];
        changedAt = new long[size + 1];
        for (int i = 0; lognormal && i < size; i++) {
            near.drifts[i] = -rootTimes[i] / 2;
            far.drifts[i] = rootTimes[i] / 2;
        }
    }

    int size() {
        return rootTimes.length;
    }

    /** An array that can hold a vol for each caplet. */
    double[] newVols() {
        double[] vols = new double[size() + CapletKernel.PADDING];
        Arrays.fill(vols, 1);
        return vols;
    }

    /** Takes in the schedule's forwards and weights, and records which of them have changed. */
    void refresh(double newShift) {
        int size = size();
        int first = newShift != shift
                ? 0
                : Math.min(firstChange(forwards, schedule.forwards()), firstChange(weights, schedule.weights()));
        if (first == size) {
            return;
        }
        shift = newShift;
        System.arraycopy(schedule.forwards(), first, forwards, first, size - first);
        System.arraycopy(schedule.weights(), first, weights, first, size - first);
        Arrays.fill(changedAt, first + 1, size + 1, now());
        struck = Math.min(struck, first);
        priceable = lognormal ? 0 : size;
        while (priceable < size && forwards[priceable] + shift > 0) {
            priceable++;
        }
    }

    /** A stamp later than all before it. Results carry one, so that only those older than their inputs are redone. */
    long now() {
        return ++clock;
    }

    long changedAt(int caplets) {
        return changedAt[caplets];
    }

    double shift() {
        return shift;
    }

    /** How many caplets come before the first whose forward is too low for a lognormal vol. */
    int priceable() {
        return priceable;
    }

    /** Sets the strike of the first caplets. */
    void strike(double newStrike, int caplets) {
        if (newStrike != strike) {
            strike = newStrike;
            struck = 0;
        }
        for (int i = struck; i < caplets; i++) {
            double moneyness =
                    lognormal ? Black.logMoneyness(forwards[i] + shift, strike + shift) : forwards[i] - strike;
            near.distances[i] = Math.abs(moneyness) / rootTimes[i];
            scales[i] = weights[i] * rootTimes[i] * (lognormal ? Math.min(forwards[i], strike) + shift : 1);
        }
        struck = Math.max(struck, caplets);
    }

    /** The value of a range of caplets. Their vegas and convexities can be read until the next call. */
    double price(double[] vols, int from, int to) {
        evaluate(vols, from, to);
        return sum(vols, from, to);
    }

    /** Runs the kernel over a range of caplets. */
    void evaluate(double[] vols, int from, int to) {
        CapletKernel.CHOSEN.evaluate(near, vols, from, to);
        if (lognormal) {
            CapletKernel.CHOSEN.evaluate(far, vols, from, to);
        }
    }

    /** The value of a range within the one last evaluated, added in order so that no vector width changes a bit. */
    double sum(double[] vols, int from, int to) {
        double value = 0;
        double vegas = 0;
        double bends = 0;
        for (int i = from; i < to; i++) {
            double capletVega = vega(i);
            value += lognormal ? blackValue(i) : capletVega * vols[i] * near.ratios[i];
            vegas += capletVega;
            bends += capletVega * convexity(i);
        }
        vega = vegas;
        bend = bends;
        return value;
    }

    /** The value's derivative to a vol that all the caplets share. */
    double vega() {
        return vega;
    }

    /** σ v″ / v′, for a vol that all the caplets share. */
    double convexity() {
        return bend / vega;
    }

    double vega(int caplet) {
        return scales[caplet] * near.densities[caplet];
    }

    double convexity(int caplet) {
        return near.points[caplet] * far.points[caplet];
    }

    /** What a range of caplets is worth at an infinite vol. */
    double ceiling(int from, int to) {
        if (!lognormal) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += scales[i] / rootTimes[i];
        }
        return sum;
    }

    /** min(F, K) φ(a) (R(a) − R(b)), where R is Mills' ratio and R(a) = 1 / φ(a) − R(−a). */
    private double blackValue(int i) {
        double share = near.points[i] >= 0
                ? near.densities[i] * (near.ratios[i] - far.ratios[i])
                : 1 - near.densities[i] * (near.ratios[i] + far.ratios[i]);
        return scales[i] / rootTimes[i] * share;
    }

    private static int firstChange(double[] held, double[] live) {
        int first = Arrays.mismatch(held, 0, held.length, live, 0, held.length);
        return first < 0 ? held.length : first;
    }
}
