package io.smilefeed.calibrators.caplet;

import java.util.Arrays;

/**
 * Gives each cap one unknown, the vol of its last caplet, with vols that are constant or linear in time back to the cap
 * before. No cap depends on a later unknown, so the Jacobian is triangular and Newton's method over all pillars comes
 * apart into one solve for each.
 *
 * <p>A solve starts from the flat vols, not from the last solution. That costs no more steps, and makes each result a
 * function of its inputs to the last bit. Steps whose inputs have not moved are skipped.
 */
final class Bootstrap implements Stripping {
    /**
     * A cap worth less than this is over 33 deviations from the money. Its last caplet then outweighs the others by
     * many orders, so that caplet's vol is the flat vol.
     */
    private static final double NEGLIGIBLE = 1e-250;

    /** A cap must exceed its earlier caplets by this share, or the difference is only their rounding. */
    private static final double ROUNDING = 1e-12;

    private final Caps caps;
    private final CapletPricer pricer;
    private final VolSolver solver;
    private final double[] vols;
    private final boolean linear;

    /** By cap, its last caplet's vol, or NaN if it could not be matched. */
    private final double[] pillars;
    /** By cap, its value's derivative to its pillar, or 0 where the pillar is simply the flat vol. */
    private final double[] slopes;

    private final int[] solvedFrom;
    private final long[] solvedAt;
    private int head;

    Bootstrap(Caps caps, double[] vols, boolean linear) {
        this.caps = caps;
        this.pricer = caps.pricer;
        this.solver = caps.solver;
        this.vols = vols;
        this.linear = linear;
        pillars = new double[pricer.size() + 1];
        slopes = new double[pillars.length];
        solvedFrom = new int[pillars.length];
        solvedAt = new long[pillars.length];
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
        return !linear && !caps.relative;
    }

    @Override
    public boolean extend(int from, int to) {
        long inputsAt =
                Math.max(caps.pricedAt[to], from == head ? 0 : isLocal() ? caps.pricedAt[from] : solvedAt[from]);
        if (solvedFrom[to] != from || solvedAt[to] < inputsAt) {
            pillars[to] = solve(from, to);
            solvedFrom[to] = from;
            solvedAt[to] = pricer.now();
        }
        solver.shape(vols, from, to, isRamp(from), pillars[to]);
        return pillars[to] > 0;
    }

    @Override
    public double lowestVol(int from, int to) {
        caps.select(to);
        solver.shape(vols, from, to, isRamp(from), VolSolver.NO_VOL);
        double least = pricer.price(vols, 0, to) * (1 + 2 * ROUNDING);
        return least < caps.values[to] ? Double.NaN : solver.solveFlat(to, least, caps.flatVols[to]);
    }

    /** slope × d pillar = d(cap's value) − d(its caplets' value with the pillar held). */
    @Override
    public void differentiate(int from, int to, Tangents tangents) {
        double[] pillar = tangents.shareVols(from, to);
        if (slopes[to] == 0) {
            Rows.add(pillar, 1, tangents.flatVols.at(to));
        } else {
            double perValue = 1 / slopes[to];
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
            double share = solver.share(i, from, to);
            double[] row = tangents.shareVols(i, i + 1);
            Rows.add(row, 1 - share, tangents.vol(from - 1));
            Rows.add(row, share, pillar);
        }
    }

    private double solve(int from, int to) {
        slopes[to] = 0;
        if (from == 0) {
            return caps.flatVols[to];
        }
        caps.select(to);
        double value = caps.values[to];
        double earlier = sharesEarlierCap(from) ? caps.values[from] : pricer.price(vols, 0, from);
        if (value < NEGLIGIBLE && earlier < NEGLIGIBLE) {
            return caps.flatVols[to];
        }
        if (!(value - earlier > ROUNDING * value)) {
            return Double.NaN;
        }
        double pillar = solver.solve(vols, from, to, isRamp(from), value - earlier, guess(from, to));
        slopes[to] = solver.slope();
        return pillar;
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
        pricer.price(vols, from, to);
        double vega = 0;
        for (int i = from; i < to; i++) {
            vega += (1 - solver.share(i, from, to)) * pricer.vega(i);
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
