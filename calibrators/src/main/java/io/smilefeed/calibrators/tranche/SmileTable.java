package io.smilefeed.calibrators.tranche;

import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;

/** Works out every number of a smile from its stack, row by row from the bottom. */
final class SmileTable {
    final SmileRows rows;

    /** The expected loss of each base tranche at maturity. */
    final double[] expectedLosses;

    final ArbitrageScore score;

    private final TrancheStack stack;
    private final TermLegs legs;
    private final Pool pool;
    private final SmileShape shape;
    private final double[] lossLaw;
    private final double[] localCorrelations;
    private final double[] compoundRoots;
    private final double[] compoundLows;
    private final double[] compoundHighs;

    /** The annuity that losses take below each row, from which follows what recoveries take at the top. */
    private final double[] lostBelow;

    private final ColumnBuffer settledLoss;
    private final ColumnBuffer settledRecovery;
    private final ColumnBuffer largestLoss;

    private final FlatCorrelation flat = new FlatCorrelation();
    private final Series scratch = new Series();

    /** The base tranches of the last two rows, by turns: the ends of a tranchelet. */
    private final BaseTranche[] pair;

    SmileTable(SliceBuffer slice, SmileRows rows, TrancheStack stack, SmileShape shape) {
        this.rows = rows;
        this.stack = stack;
        this.shape = shape;
        legs = stack.legs;
        pool = legs.pool;
        settledLoss = slice.addNumber("settledLoss");
        settledRecovery = slice.addNumber("settledRecovery");
        largestLoss = slice.addNumber("largestLoss");
        score = new ArbitrageScore(slice);
        expectedLosses = SmileRows.column(slice, "expectedLoss");
        lossLaw = SmileRows.column(slice, "lossLaw");
        localCorrelations = SmileRows.column(slice, "localCorrelation");
        compoundRoots = SmileRows.column(slice, "compoundRoots");
        compoundLows = SmileRows.column(slice, "compoundLow");
        compoundHighs = SmileRows.column(slice, "compoundHigh");
        lostBelow = new double[rows.size()];
        pair = new BaseTranche[] {new BaseTranche(legs), new BaseTranche(legs)};
    }

    void write() {
        shape.fit(stack);
        pair[1].moveTo(0);
        int knots = 0;
        for (int row = 0; row < rows.size(); row++) {
            double depth = pool.outstandingBelow(rows.detachments[row]);
            boolean atKnot = knots < stack.count && stack.matched[knots].detachment() == rows.detachments[row];
            rows.quoted.set(row, atKnot);
            if (legs.takesEveryLoss(depth)) {
                writeTop(row, depth);
            } else {
                pair[row % 2].moveTo(depth);
                if (atKnot) {
                    writeKnot(row, stack.matched[knots++]);
                } else if (legs.dependsOnCorrelation(depth)) {
                    writeShaped(row, depth, knots);
                } else {
                    set(row, Double.NaN, 0, 0, 0);
                }
            }
            writeTranchelet(row, depth);
        }
        writeQuotedTranches();
        settledLoss.set(pool.settledLoss);
        settledRecovery.set(pool.settledRecovery);
        largestLoss.set(pool.settledLoss + pool.largestLoss);
        score.write(rows.spreads, rows.annuities);
    }

    private void writeKnot(int row, Knot knot) {
        double loss = lossBelow(knot.depth, Series.positionOf(knot.correlation), 1);
        set(row, knot.correlation, knot.protection, knot.annuity, loss);
    }

    private void writeShaped(int row, double depth, int knotsBelow) {
        BaseTranche tranche = pair[row % 2];
        shape.price(tranche, rows.detachments[row], knotsBelow);
        double correlation = shape.scale() == 1 ? Series.correlation(shape.position()) : Double.NaN;
        set(row, correlation, tranche.protection, tranche.annuity, lossBelow(depth, shape.position(), shape.scale()));
    }

    private double lossBelow(double depth, double position, double scale) {
        legs.expectedLossAbove(depth, scratch);
        return legs.expectedLoss - scale * Math.max(0, scratch.at(position));
    }

    private void set(int row, double correlation, double protection, double annuity, double expectedLoss) {
        rows.correlations[row] = correlation;
        rows.protections[row] = protection;
        rows.annuities[row] = annuity;
        expectedLosses[row] = expectedLoss;
        lostBelow[row] = pool.outstandingBelow(rows.detachments[row]) * legs.risklessAnnuity - annuity;
    }

    /** Above the largest loss, protection is the index's and only recoveries move the annuity. */
    private void writeTop(int row, double depth) {
        double correlation = shape.topCorrelation();
        double mirror = legs.mirror(depth);
        set(row, correlation, legs.protection, legs.annuity(depth, 0), legs.expectedLoss);
        double lostAbove;
        if (!legs.dependsOnCorrelation(mirror)) {
            lostAbove = legs.takesEveryLoss(mirror) ? 0 : legs.lostAnnuity;
        } else if (Double.isNaN(correlation)) {
            lostAbove = legs.lostAnnuity - rows.interpolate(lostBelow, pool.settledLoss + mirror);
        } else {
            legs.lostAnnuityAbove(mirror, scratch);
            lostAbove = scratch.at(Series.positionOf(correlation));
        }
        rows.annuities[row] = legs.amortised(depth, lostAbove);
    }

    private void writeTranchelet(int row, double depth) {
        double width = depth - pool.outstandingBelow(SmileRows.before(rows.detachments, row));
        double protection = rows.protections[row] - SmileRows.before(rows.protections, row);
        boolean exists = width >= SmileRows.SAME_POINT / 2;
        double spread =
                exists ? protection / (rows.annuities[row] - SmileRows.before(rows.annuities, row)) : Double.NaN;
        rows.spreads[row] = spread;
        double beyond = exists
                ? (expectedLosses[row] - SmileRows.before(expectedLosses, row)) / width
                : depth < pool.notional / 2 ? 1 : 0;
        lossLaw[row] = 1 - beyond;
        localCorrelations[row] = Double.NaN;
        if (legs.dependsOnCorrelation(depth) && protection > Series.RESOLUTION) {
            flat.solve(pair[(row + 1) % 2], pair[row % 2], spread, spread * width * legs.risklessAnnuity, 1);
            localCorrelations[row] = flat.low;
        }
    }

    private void writeQuotedTranches() {
        Arrays.fill(compoundRoots, Double.NaN);
        Arrays.fill(compoundLows, Double.NaN);
        Arrays.fill(compoundHighs, Double.NaN);
        for (int k = 0; k < stack.all.length; k++) {
            Knot knot = stack.all[k];
            int row = rows.rowOfQuote[k];
            if (knot.quote().isPrice()) {
                if (knot.outcome != Knot.Outcome.WIPED_OUT
                        && (knot.outcome == Knot.Outcome.MATCHED || Double.isNaN(compoundRoots[row]))) {
                    double lower = pool.outstandingBelow(knot.quote().attachment());
                    writeCompound(
                            row,
                            lower,
                            knot.depth,
                            knot.quote().coupon(),
                            knot.quote().upfront() * (knot.depth - lower));
                }
            } else if (knot.outcome == Knot.Outcome.MATCHED) {
                double parSpread = (knot.protection - knot.below.protection) / (knot.annuity - knot.below.annuity);
                writeCompound(row, knot.below.depth, knot.depth, parSpread, 0);
            } else if (knot.outcome == Knot.Outcome.TOP) {
                rows.quoted.set(row, true);
                rows.correlations[row] = knot.quote().quote().value();
            }
        }
    }

    private void writeCompound(int row, double lower, double upper, double coupon, double upfront) {
        pair[0].moveTo(lower);
        pair[1].moveTo(upper);
        compoundRoots[row] =
                flat.solve(pair[0], pair[1], coupon, upfront + coupon * (upper - lower) * legs.risklessAnnuity, 2);
        compoundLows[row] = flat.low;
        compoundHighs[row] = flat.high;
    }
}
