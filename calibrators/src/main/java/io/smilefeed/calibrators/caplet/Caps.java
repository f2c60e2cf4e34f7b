package io.smilefeed.calibrators.caplet;

import java.util.Arrays;

/** The caps of one column at their flat vols. A cap is known by the number of caplets that it holds. */
final class Caps {
    /**
     * A cap worth less than this is over 33 deviations from the money. Its last caplet then outweighs the others by
     * many orders, so that caplet's vol is the flat vol.
     */
    static final double NEGLIGIBLE = 1e-250;

    final CapletPricer pricer;
    /** Whether each cap's strike is its own ATM strike plus an offset. */
    final boolean relative;

    final double[] strikes;
    final double[] flatVols;
    final double[] values;
    final double[] vegas;
    final long[] pricedAt;

    private final double strikeOrOffset;
    /** By cap, its caplets at the flat vol last asked for. A curve tick finds them filled. */
    private final Rows levels;

    private final double[] trials;
    private final VolSearch search;

    Caps(CapletPricer pricer, boolean relative, double strikeOrOffset) {
        this.pricer = pricer;
        trials = pricer.newVols();
        levels = new Rows(pricer.size() + 1, trials.length);
        search = new VolSearch(pricer, trials);
        this.relative = relative;
        this.strikeOrOffset = strikeOrOffset;
        int size = pricer.size() + 1;
        strikes = new double[size];
        flatVols = new double[size];
        values = new double[size];
        vegas = new double[size];
        pricedAt = new long[size];
    }

    /** Other caps on the same caplets and strikes. */
    Caps sibling() {
        return new Caps(pricer, relative, strikeOrOffset);
    }

    /** Whether a cap's forwards or weights have changed since it was priced. */
    boolean isStale(int cap) {
        return pricedAt[cap] < pricer.changedAt(cap);
    }

    /** A cap's strike on today's forwards. */
    double strike(int cap) {
        if (isStale(cap)) {
            strikes[cap] = strikeOrOffset + (relative ? pricer.schedule.atmStrike(cap) : 0);
        }
        return strikes[cap];
    }

    /** Readies the pricer for a cap's caplets. */
    void select(int cap) {
        pricer.strike(strike(cap), cap);
    }

    /** One vol for each of a cap's caplets. */
    double[] level(int cap, double flatVol) {
        double[] level = levels.at(cap);
        if (level[0] != flatVol) {
            Arrays.fill(level, flatVol);
        }
        return level;
    }

    /** A cap's value at any flat vol. */
    double price(int cap, double flatVol) {
        select(cap);
        return pricer.price(level(cap, flatVol), 0, cap);
    }

    /** The finished search for the flat vol at which a cap has a value. It is reused. */
    VolSearch implyFlatVol(int cap, double value, double guess) {
        select(cap);
        search.cover(0, cap, false);
        boolean done = !search.aim(value, guess);
        while (!done) {
            search.shape();
            pricer.evaluate(trials, 0, cap);
            done = search.advance();
        }
        return search;
    }

    /** Gives a cap its flat vol, and prices it unless nothing has changed. */
    void set(int cap, double flatVol) {
        if (flatVol != flatVols[cap] || isStale(cap)) {
            flatVols[cap] = flatVol;
            values[cap] = price(cap, flatVol);
            vegas[cap] = pricer.vega();
            pricedAt[cap] = pricer.now();
        }
    }
}
