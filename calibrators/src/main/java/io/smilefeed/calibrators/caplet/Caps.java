package io.smilefeed.calibrators.caplet;

/** The caps of one column at their flat vols. A cap is known by the number of caplets that it holds. */
final class Caps {
    final CapletPricer pricer;
    final VolSolver solver;
    /** Whether each cap's strike is its own ATM strike plus an offset. */
    final boolean relative;

    final double[] strikes;
    final double[] flatVols;
    final double[] values;
    final double[] vegas;
    final long[] pricedAt;

    private final double strikeOrOffset;

    Caps(CapletPricer pricer, boolean relative, double strikeOrOffset) {
        this.pricer = pricer;
        this.solver = new VolSolver(pricer);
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

    /** Gives a cap its flat vol, and prices it unless nothing has changed. */
    void set(int cap, double flatVol) {
        if (flatVol != flatVols[cap] || isStale(cap)) {
            select(cap);
            flatVols[cap] = flatVol;
            values[cap] = solver.priceFlat(cap, flatVol);
            vegas[cap] = pricer.vega();
            pricedAt[cap] = pricer.now();
        }
    }
}
