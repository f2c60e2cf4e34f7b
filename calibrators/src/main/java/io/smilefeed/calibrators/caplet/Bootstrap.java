package io.smilefeed.calibrators.caplet;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Gives each cap one unknown, the vol of its last caplet, with vols that are constant or linear in time back to the cap
 * before. No cap depends on a later unknown, so the Jacobian is triangular and Newton's method over all pillars comes
 * apart into one search for each.
 *
 * <p>After a cap tick a search starts from the flat vols, so that its result depends on the standing quotes alone, to
 * the last bit. After a curve tick it starts from its last result, which has hardly moved. Steps whose inputs have not
 * moved are skipped.
 */
final class Bootstrap implements Stripping {
    /** A cap must exceed its earlier caplets by this share, or the difference is only their rounding. */
    private static final double ROUNDING = 1e-12;

    private final Caps caps;
    private final CapletPricer pricer;
    private final double[] vols;
    private final boolean linear;
    private final boolean local;
    /** By cap, the last search for its pillar. */
    private final VolSearch[] pillars;

    private final long[] solvedAt;
    /** The caps whose searches have begun, in order. */
    private final int[] pending;

    private int pendingCount;
    private int head;

    Bootstrap(Caps caps, double[] vols, boolean linear) {
        this.caps = caps;
        this.pricer = caps.pricer;
        this.vols = vols;
        this.linear = linear;
        local = !linear && !caps.relative;
        pillars = Stream.generate(() -> new VolSearch(pricer, vols))
                .limit(pricer.size() + 1L)
                .toArray(VolSearch[]::new);
        solvedAt = new long[pillars.length];
        pending = new int[pillars.length];
    }

    @Override
    public void start(int newHead) {
        if (head > 0 || newHead > 0) {
            Arrays.fill(solvedAt, 0);
        }
        head = newHead;
    }

    @Override
    public boolean isLocal() {
        return local;
    }

    /** Steps that do not depend on each other are solved together. */
    @Override
    public boolean extendAll(int from, int[] ends, int count) {
        if (!isLocal()) {
            return Stripping.super.extendAll(from, ends, count);
        }
        for (int k = 0, start = from; k < count; start = ends[k++]) {
            beginIfStale(start, ends[k]);
        }
        finishPending();
        boolean all = true;
        for (int k = 0; k < count; k++) {
            all &= take(pillars[ends[k]]);
        }
        return all;
    }

    @Override
    public boolean extend(int from, int to) {
        beginIfStale(from, to);
        finishPending();
        return take(pillars[to]);
    }

    @Override
    public double lowestVol(int from, int to) {
        caps.select(to);
        pillars[to].shape(VolSearch.NO_VOL);
        double least = pricer.price(vols, 0, to) * (1 + 2 * ROUNDING);
        return least < caps.values[to]
                ? Double.NaN
                : caps.implyFlatVol(to, least, caps.flatVols[to]).vol();
    }

    @Override
    public long sharedVolStamp(int to) {
        return linear ? Rows.UNSTAMPED : solvedAt[to];
    }

    /** The derivative of a step's value to its pillar, or 0 if that is simply the cap's flat vol. */
    double slope(int to) {
        return pillars[to].slope();
    }

    /** slope × d pillar = d(cap's value) − d(its caplets' value with the pillar held). */
    @Override
    public void differentiate(int from, int to, Tangents tangents) {
        double[] pillar = tangents.shareVols(from, to);
        if (pillars[to].slope() == 0) {
            Rows.add(pillar, 1, tangents.flatVols.at(to));
        } else {
            double perValue = 1 / pillars[to].slope();
            tangents.addCapValue(pillar, perValue, caps, to);
            if (sharesEarlierCap(from)) {
                tangents.addCapValue(pillar, -perValue, caps, from);
                tangents.addCurveEffect(pillar, -perValue, caps, to, vols, from);
            } else {
                tangents.addCurveEffect(pillar, -perValue, caps, to, vols, 0);
                tangents.addVolEffect(pillar, -perValue, caps, to, vols, from);
            }
            if (isRamp(from)) {
                Rows.add(pillar, -perValue * vegaToRampStart(from, to), tangents.vol(from - 1));
            }
        }
        for (int i = from; isRamp(from) && i < to - 1; i++) {
            double share = pillars[to].share(i);
            double[] row = tangents.shareVols(i, i + 1);
            Rows.add(row, 1 - share, tangents.vol(from - 1));
            Rows.add(row, share, pillar);
        }
    }

    private static boolean take(VolSearch pillar) {
        pillar.shape();
        return pillar.vol() > 0;
    }

    private void beginIfStale(int from, int to) {
        long earlierAt = from == head ? 0 : isLocal() ? caps.pricedAt[from] : solvedAt[from];
        if (solvedAt[to] < caps.pricedAt[to] || solvedAt[to] < earlierAt || pillars[to].from() != from) {
            begin(from, to);
        }
    }

    private void begin(int from, int to) {
        VolSearch pillar = pillars[to];
        boolean warm =
                solvedAt[to] > 0 && solvedAt[to] < pricer.changedAt(to) && pillar.from() == from && pillar.vol() > 0;
        pillar.cover(from, to, isRamp(from));
        solvedAt[to] = pricer.now();
        caps.select(to);
        double value = caps.values[to];
        double earlier = from == 0 ? 0 : sharesEarlierCap(from) ? caps.values[from] : pricer.price(vols, 0, from);
        if (from == 0 || (value < Caps.NEGLIGIBLE && earlier < Caps.NEGLIGIBLE)) {
            pillar.settle(caps.flatVols[to]);
        } else if (!(value - earlier > ROUNDING * value)) {
            pillar.settle(Double.NaN);
        } else if (pillar.aim(value - earlier, warm ? pillar.vol() : guess(from, to))) {
            pending[pendingCount++] = to;
        }
    }

    /** A run of two caplets would leave most lanes idle, so one pass of the kernel serves every pending search. */
    private void finishPending() {
        while (pendingCount > 0) {
            int count = pendingCount;
            for (int k = 0; k < count; k++) {
                pillars[pending[k]].shape();
            }
            pricer.evaluate(vols, pillars[pending[0]].from(), pending[count - 1]);
            pendingCount = 0;
            for (int k = 0; k < count; k++) {
                if (!pillars[pending[k]].advance()) {
                    pending[pendingCount++] = pending[k];
                }
            }
        }
    }

    /** A flat vol is close to the vega-weighted mean of its caplets' vols. */
    private double guess(int from, int to) {
        double flatVol = caps.flatVols[to];
        double addedVega = caps.vegas[to] - caps.vegas[from];
        if (from == head || !(addedVega > 0)) {
            return flatVol;
        }
        double guess = flatVol + (flatVol - caps.flatVols[from]) * caps.vegas[from] / addedVega;
        return guess < flatVol / 2 || guess > 2 * flatVol ? flatVol : guess;
    }

    private double vegaToRampStart(int from, int to) {
        caps.select(to);
        pricer.evaluate(vols, from, to);
        double vega = 0;
        for (int i = from; i < to; i++) {
            vega += (1 - pillars[to].share(i)) * pricer.vega(i);
        }
        return vega;
    }

    /** At one strike, the earlier caplets are worth exactly the cap that they were made to match. */
    private boolean sharesEarlierCap(int from) {
        return !caps.relative && from > head;
    }

    private boolean isRamp(int from) {
        return linear && from > 0;
    }
}
