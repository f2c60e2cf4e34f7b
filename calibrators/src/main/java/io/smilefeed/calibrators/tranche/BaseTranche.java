package io.smilefeed.calibrators.tranche;

/** The copula's legs for one base tranche, at any correlation. One instance is moved from point to point. */
final class BaseTranche {
    /** The protection, and the annuity lost to losses, above the detachment. */
    final Series protectionAbove = new Series();

    final Series lostAbove = new Series();

    /** The legs at the correlation last given to {@link #price}, and their derivatives to its position. */
    double protection;

    double annuity;
    double protectionSlope;
    double annuitySlope;

    private final TermLegs legs;
    private double depth;

    BaseTranche(TermLegs legs) {
        this.legs = legs;
    }

    /** Detaches at this much of the outstanding stack. */
    void moveTo(double newDepth) {
        depth = newDepth;
        legs.protectionAbove(depth, protectionAbove);
        legs.lostAnnuityAbove(depth, lostAbove);
        if (depth > legs.pool.largestLoss && legs.lostAnnuity > 0) {
            // Up here recoveries take annuity from below the detachment, which counts as a negative loss above it.
            legs.lostAnnuityAbove(legs.mirror(depth), lostAbove);
            lostAbove.combine(-legs.recoveredAnnuity / legs.lostAnnuity, lostAbove, 0, lostAbove);
        }
    }

    /** Prices at a position of the {@link Series}. Where a leg is zero, the series can be a hair beyond it. */
    void price(double u) {
        protection = Math.max(0, legs.protection - Math.max(0, protectionAbove.at(u)));
        annuity = legs.annuity(depth, lostAbove.at(u));
        protectionSlope = -protectionAbove.slope();
        annuitySlope = lostAbove.slope();
    }
}
