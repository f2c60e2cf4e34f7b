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
    private final VolSearch search;
    /** The caps that wait to be priced, shortest first. */
    private final int[] waiting;

    private int waitingCount;

    Caps(CapletPricer pricer, boolean relative, double strikeOrOffset) {
        this.pricer = pricer;
        search = new VolSearch(pricer, pricer.trials);
        this.relative = relative;
        this.strikeOrOffset = strikeOrOffset;
        int size = pricer.size() + 1;
        strikes = new double[size];
        Arrays.fill(strikes, strikeOrOffset);
        flatVols = new double[size];
        values = new double[size];
        vegas = new double[size];
        pricedAt = new long[size];
        waiting = new int[CapletPricer.BATCH];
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
        if (relative && isStale(cap)) {
            strikes[cap] = strikeOrOffset + pricer.schedule.atmStrike(cap);
        }
        return strikes[cap];
    }

    /** Readies the pricer for a cap's caplets. */
    void select(int cap) {
        pricer.strike(strike(cap), cap);
    }

    /** A cap's value at any flat vol. */
    double price(int cap, double flatVol) {
        select(cap);
        return pricer.price(pricer.level(cap, flatVol), 0, cap);
    }

    /** The finished search for the flat vol at which a cap has a value. It is reused. */
    VolSearch implyFlatVol(int cap, double value, double guess) {
        select(cap);
        search.cover(0, cap, false);
        boolean done = !search.aim(value, guess);
        while (!done) {
            search.shape();
            pricer.evaluate(pricer.trials, 0, cap);
            done = search.advance();
        }
        return search;
    }

    /** Gives a cap its flat vol. Give the shortest first, and then call {@link #reprice}. */
    void set(int cap, double flatVol) {
        if (flatVol != flatVols[cap] || isStale(cap)) {
            flatVols[cap] = flatVol;
            waiting[waitingCount++] = cap;
            if (relative || waitingCount == waiting.length) {
                reprice();
            }
        }
    }

    /** Prices the caps whose flat vols or forwards have changed. Those on one strike go together. */
    void reprice() {
        if (waitingCount == 0) {
            return;
        }
        select(waiting[waitingCount - 1]);
        pricer.priceCaps(waiting, waitingCount, flatVols, values, vegas);
        long now = pricer.now();
        for (int k = 0; k < waitingCount; k++) {
            pricedAt[waiting[k]] = now;
        }
        waitingCount = 0;
    }
}
