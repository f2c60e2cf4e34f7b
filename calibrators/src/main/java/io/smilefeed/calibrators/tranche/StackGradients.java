package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.copula.RecursionAdjoint;
import org.jspecify.annotations.Nullable;

/** The {@link LegGradient} at each knot of a stack, and of the whole index, with base correlations held. */
final class StackGradients {
    final PoolTangents tangents;
    final LegGradient index;

    private final TrancheStack stack;
    private final Pool pool;
    private final LegGradient bottom;
    private final LegGradient allLosses;
    private final LegGradient[] byQuote;

    /** The correlation at which each quote's gradient stands, or NaN. */
    private final double[] correlations;

    private final boolean[] due;

    StackGradients(TrancheStack stack) {
        this.stack = stack;
        pool = stack.legs.pool;
        tangents = new PoolTangents(pool);
        index = new LegGradient(stack.legs);
        bottom = new LegGradient(stack.legs);
        allLosses = new LegGradient(stack.legs);
        byQuote =
                stack.quotes.stream().map(quote -> new LegGradient(stack.legs)).toArray(LegGradient[]::new);
        correlations = new double[byQuote.length];
        due = new boolean[byQuote.length];
    }

    /** One sweep over the dates. While the pool stands, only knots whose correlation moved are in it. */
    void update(boolean poolMoved) {
        for (int k = 0; k < byQuote.length; k++) {
            Knot knot = stack.all[k];
            boolean matched = knot.outcome == Knot.Outcome.MATCHED;
            due[k] = matched && (poolMoved || knot.correlation != correlations[k]);
            correlations[k] = matched ? knot.correlation : Double.NaN;
            if (due[k]) {
                byQuote[k].start(knot.depth, pool.losses);
            }
        }
        index.start(1, pool.weights);
        allLosses.start(1, pool.losses);
        pool.adjoint().setLosses(pool.losses);
        for (int date = 1; date <= tangents.lastDate(stack.legs.maturity); date++) {
            tangents.advanceTo(date);
            if (date <= stack.legs.maturity) {
                addDate(date);
            }
        }
        index.finish(tangents);
        allLosses.finish(tangents);
        for (int k = 0; k < byQuote.length; k++) {
            if (due[k]) {
                byQuote[k].finish(tangents);
            }
        }
    }

    /** The gradient at a point, or null unless it is an end of the stack, the largest loss or a matched detachment. */
    @Nullable
    LegGradient at(double point) {
        double depth = pool.outstandingBelow(point);
        for (int k = 0; k < byQuote.length; k++) {
            if (stack.all[k].outcome == Knot.Outcome.MATCHED && isSame(stack.all[k].depth, depth)) {
                return byQuote[k];
            }
        }
        if (isSame(depth, pool.notional)) {
            return index;
        }
        return isSame(depth, 0) ? bottom : isSame(depth, pool.largestLoss) ? allLosses : null;
    }

    private void addDate(int date) {
        index.addWhole(date, tangents, pool.weights);
        allLosses.addWhole(date, tangents, pool.losses);
        RecursionAdjoint adjoint = pool.adjoint();
        adjoint.setProbabilities(pool.probabilities[date]);
        for (int k = 0; k < byQuote.length; k++) {
            if (due[k]) {
                adjoint.differentiate(stack.all[k].correlation, stack.all[k].depth);
                byQuote[k].add(date, tangents, adjoint);
            }
        }
    }

    private static boolean isSame(double depth, double other) {
        return Math.abs(depth - other) < SmileRows.SAME_POINT;
    }
}
