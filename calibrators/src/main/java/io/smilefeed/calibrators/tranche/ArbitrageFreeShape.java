package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.smile.ConcaveLegs;
import io.smilefeed.core.Status;
import io.smilefeed.core.math.RisingRoot;
import io.smilefeed.core.slice.SliceBuffer;

/**
 * Puts the legs of every base tranche on one {@link ConcaveLegs} curve, from the origin through the quotes to the
 * index. As correlation rises, a base tranche's protection falls and its annuity grows, so the copula crosses that
 * curve once at most, and there both legs are the copula's. Where it does not cross, the expected loss above the
 * detachment at each coupon date is that of the nearest correlation, times the one scale that lands on the curve.
 */
final class ArbitrageFreeShape implements SmileShape {
    private static final double TOLERANCE = 1e-16;

    /** The first loss is priced at the first correlation, lowered as the smile slopes, but by no more than half. */
    private static final double STEEPEST_START = 0.5;

    /** The first loss pays at least this multiple of the equity tranche's spread, so that the curve starts bent. */
    private static final double LEAST_START = 1.02;

    private static final double THIN_TRANCHE = 0.005;

    private final TermLegs legs;
    private final ConcaveLegs curve;
    private final BaseTranche firstLoss;
    private final double[] annuities;
    private final double[] protections;
    private final RisingRoot root = new RisingRoot(TOLERANCE);
    private double position;
    private double drift;
    private double scale;

    ArbitrageFreeShape(TermLegs legs, int quotes) {
        this.legs = legs;
        curve = new ConcaveLegs(quotes + 1);
        firstLoss = new BaseTranche(legs);
        annuities = new double[quotes + 1];
        protections = new double[quotes + 1];
    }

    @Override
    public void fit(TrancheStack stack) {
        for (int j = 0; j < stack.count; j++) {
            annuities[j] = stack.matched[j].annuity;
            protections[j] = stack.matched[j].protection;
        }
        annuities[stack.count] = legs.annuity(legs.pool.largestLoss, 0);
        protections[stack.count] = legs.protection;

        Knot equity = stack.matched[0];
        double next = stack.count > 1 ? stack.matched[1].correlation : 0;
        double tilt = next > equity.correlation ? Math.max(STEEPEST_START, equity.correlation / next) : 1;
        position = Series.positionOf(tilt * equity.correlation);
        drift = 0;
        // The spreads of two thin tranches, carried on geometrically to one of no width.
        double thin = Math.min(THIN_TRANCHE, equity.depth / 2);
        double firstSpread = Math.pow(baseSpread(thin), 2) / baseSpread(2 * thin);
        double least = LEAST_START * equity.protection / equity.annuity;
        curve.fit(annuities, protections, stack.count + 1, firstSpread > least ? firstSpread : least);
    }

    private double baseSpread(double depth) {
        firstLoss.moveTo(depth);
        firstLoss.price(position);
        return firstLoss.protection / firstLoss.annuity;
    }

    @Override
    public void price(BaseTranche tranche, double detachment, int knotsBelow) {
        root.start(-1, 1, position + drift);
        double target;
        do {
            tranche.price(root.x());
            target = curve.protection(knotsBelow, tranche.annuity);
        } while (root.step(
                target - tranche.protection, curve.spread() * tranche.annuitySlope - tranche.protectionSlope));
        boolean resolved = legs.protection - tranche.protection > Series.RESOLUTION;
        double found = resolved ? root.x() : 1;
        drift = found - position;
        position = found;
        scale = 1;
        if (resolved && root.found()) {
            tranche.protection = target;
        } else {
            scaleLosses(tranche, knotsBelow);
        }
    }

    private void scaleLosses(BaseTranche tranche, int knotsBelow) {
        tranche.price(position);
        double protectionAbove = legs.protection - tranche.protection;
        double lostAbove = Math.max(0, tranche.lostAbove.at(position));
        double bare = tranche.annuity - lostAbove;
        root.start(0, protectionAbove > 0 ? legs.protection / protectionAbove : 0, 1);
        do {
            tranche.annuity = bare + root.x() * lostAbove;
            tranche.protection = curve.protection(knotsBelow, tranche.annuity);
        } while (root.step(
                tranche.protection - legs.protection + root.x() * protectionAbove,
                protectionAbove + curve.spread() * lostAbove));
        scale = root.x();
    }

    @Override
    public double position() {
        return position;
    }

    @Override
    public double scale() {
        return scale;
    }

    @Override
    public double topCorrelation() {
        return Double.NaN;
    }

    /** Scaled losses can make the annuity fall, if a few names hold nearly all the risk and the quotes need far more. */
    @Override
    public void explain(SliceBuffer notes, int arbitrages) {
        if (arbitrages > 0) {
            StringBuilder note =
                    notes.note(Status.PARTIAL).append("The quotes of ").append(legs.pool.name());
            note.append(" are so far from any correlation that ")
                    .append(arbitrages)
                    .append(" tranchelets hold an arbitrage.");
        }
    }
}
