package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.calibrators.simd.Kernels;
import io.smilefeed.core.math.Normal;
import io.smilefeed.core.quote.VolType;
import java.util.Arrays;
import java.util.Optional;

/**
 * Prices runs of an index's caplets, by Bachelier's formula or by Black's. Every value here is a weighted time value:
 * the intrinsic value does not depend on the vol, and would swallow its digits.
 *
 * <p>All the columns of a surface take turns with one pricer, which so stays in the nearest cache. Set its strike
 * before pricing.
 */
final class CapletPricer extends Node {
    static final CapletKernel KERNEL = Kernels.choose(CapletKernel.class, "VectorCapletKernel", CapletKernel::new);

    /** The most caps that one call of {@link #priceCaps} takes. A column seldom has more. */
    static final int BATCH = 16;

    final CapletSchedule schedule;
    final boolean lognormal;

    /** Vols for anyone's trial. */
    final double[] trials;

    private final Optional<Quote<?>> shiftQuote;
    private final CapletKernel.Lanes near;
    /** Black's formula has a second point, −d₂ to the first's −d₁. Bachelier's has one, and this is it again. */
    private final CapletKernel.Lanes far;

    private final double[] rootTimes;
    private final double[] perRootTimes;
    private final double[] forwards;
    private final double[] weights;
    /** The forwards, or for lognormal vols the logs of the shifted forwards. */
    private final double[] levels;
    /** Vega per unit of density. */
    private final double[] scales;
    /** By number of caplets, when the forward or weight of any of them last changed. */
    private final long[] changedAt;

    private final double[] sums = new double[2 * CapletKernel.WIDTH * BATCH];
    private long clock;
    private double shift;
    private double strike = Double.NaN;
    private int struck;
    private int priceable;
    private double vega;
    private double bend;

    CapletPricer(CapletSchedule schedule, VolType type, Optional<Quote<?>> shiftQuote) {
        int size = schedule.size();
        this.shiftQuote = shiftQuote;
        this.schedule = schedule;
        lognormal = type != VolType.NORMAL;
        double[] distances = new double[size + CapletKernel.WIDTH];
        near = new CapletKernel.Lanes(lognormal ? Normal.MILLS : Normal.EXCESS, distances);
        far = lognormal ? new CapletKernel.Lanes(Normal.MILLS, distances) : near;
        rootTimes = Arrays.stream(schedule.times()).map(Math::sqrt).toArray();
        perRootTimes = Arrays.stream(rootTimes).map(root -> 1 / root).toArray();
        forwards = new double[size];
        weights = new double[size];
        scales = new double[distances.length];
        levels = lognormal ? new double[size] : forwards;
        trials = newVols();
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
        double[] vols = new double[size() + CapletKernel.WIDTH];
        Arrays.fill(vols, 1);
        return vols;
    }

    /** Takes in the schedule's forwards and weights, and records which of them have changed. */
    @Override
    protected boolean calibrate() {
        double newShift = shiftQuote.isPresent() ? shiftQuote.get().value() : 0;
        int size = size();
        int first = newShift != shift
                ? 0
                : Math.min(firstChange(forwards, schedule.forwards()), firstChange(weights, schedule.weights()));
        if (first == size) {
            return false;
        }
        shift = newShift;
        System.arraycopy(schedule.forwards(), first, forwards, first, size - first);
        System.arraycopy(schedule.weights(), first, weights, first, size - first);
        Arrays.fill(changedAt, first + 1, size + 1, now());
        struck = Math.min(struck, first);
        priceable = lognormal ? 0 : size;
        while (priceable < size && forwards[priceable] + shift > 0) {
            levels[priceable] = Math.log(forwards[priceable] + shift);
            priceable++;
        }
        for (int i = first; !lognormal && i < size; i++) {
            scales[i] = weights[i] * rootTimes[i];
        }
        return true;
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
        if (struck < caplets) {
            measureFromStrike(struck, caplets);
            struck = caplets;
        }
    }

    /** Writes the values and vegas of the first {@code count} caps at their flat vols, each in its cap's place. */
    void priceCaps(int[] caps, int count, double[] flatVols, double[] values, double[] vegas) {
        if (!lognormal) {
            KERNEL.sumCaps(near.distances, scales, caps, count, flatVols, sums);
        }
        for (int k = 0; k < count; k++) {
            int cap = caps[k];
            if (lognormal) {
                values[cap] = price(level(cap, flatVols[cap]), 0, cap);
                vegas[cap] = vega;
            } else {
                values[cap] = flatVols[cap] * CapletKernel.total(sums, count + k);
                vegas[cap] = CapletKernel.total(sums, k);
            }
        }
    }

    /** The trial vols, with one vol for the first caplets. */
    double[] level(int caplets, double vol) {
        Arrays.fill(trials, 0, caplets, vol);
        return trials;
    }

    /** The value of a range of caplets. Their vegas and convexities can be read until the next call. */
    double price(double[] vols, int from, int to) {
        evaluate(vols, from, to);
        return sum(vols, from, to);
    }

    /** Runs the kernel over a range of caplets. */
    void evaluate(double[] vols, int from, int to) {
        KERNEL.evaluate(near, vols, from, to);
        if (lognormal) {
            KERNEL.evaluate(far, vols, from, to);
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

    /** σ v″, for a vol that all the caplets share. */
    double bend() {
        return bend;
    }

    double vega(int caplet) {
        return scales[caplet] * near.densities[caplet];
    }

    /** σ v″ / v′. */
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
            sum += scales[i] * perRootTimes[i];
        }
        return sum;
    }

    private void measureFromStrike(int from, int to) {
        double level = lognormal ? Math.log(strike + shift) : strike;
        for (int i = from; i < to; i++) {
            near.distances[i] = Math.abs(levels[i] - level) * perRootTimes[i];
        }
        for (int i = from; lognormal && i < to; i++) {
            scales[i] = weights[i] * rootTimes[i] * (Math.min(forwards[i], strike) + shift);
        }
    }

    /** min(F, K) φ(a) (R(a) − R(b)), where R is Mills' ratio and R(a) = 1 / φ(a) − R(−a). */
    private double blackValue(int i) {
        double share = near.points[i] >= 0
                ? near.densities[i] * (near.ratios[i] - far.ratios[i])
                : 1 - near.densities[i] * (near.ratios[i] + far.ratios[i]);
        return scales[i] * perRootTimes[i] * share;
    }

    private static int firstChange(double[] held, double[] live) {
        int first = Arrays.mismatch(held, 0, held.length, live, 0, held.length);
        return first < 0 ? held.length : first;
    }
}
