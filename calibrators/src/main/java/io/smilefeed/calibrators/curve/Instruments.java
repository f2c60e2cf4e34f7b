package io.smilefeed.calibrators.curve;

import java.util.List;

/**
 * A curve's instruments on its grids, and which of them are matched and so have a node. Most swaps begin with all the
 * periods of the one before. Sums over their legs carry on from that one's, so a curve visits each period once.
 */
final class Instruments {
    /** The error in the par rate of a one-year instrument, a little above rounding. Shorter ones scale it up. */
    private static final double RATE_TOLERANCE = 1e-14;

    final List<Pillar> pillars;

    private final SwapLegs[] legs;
    /** By pillar, the periods that it adds to the one before, or else its whole legs. */
    private final SwapLegs[] additions;

    private final double[] tolerances;
    private final boolean[] matched;
    private final int[] pillarOfNode;
    private int nodeCount;

    Instruments(List<Pillar> pillars, DiscountGrid forecast, DiscountGrid discount) {
        this.pillars = pillars;
        legs = new SwapLegs[pillars.size()];
        additions = new SwapLegs[legs.length];
        tolerances = new double[legs.length];
        matched = new boolean[legs.length];
        pillarOfNode = new int[legs.length + 1];
        for (int k = 0; k < legs.length; k++) {
            SwapDates dates = pillars.get(k).dates();
            legs[k] = new SwapLegs(dates, forecast, discount);
            additions[k] = dates.after(pillars.get(Math.max(k - 1, 0)).dates())
                    .map(rest -> new SwapLegs(rest, forecast, discount))
                    .orElse(legs[k]);
            double years = dates.fixedAccruals().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
            tolerances[k] = RATE_TOLERANCE / Math.min(1, years);
        }
    }

    int size() {
        return legs.length;
    }

    SwapLegs legs(int pillar) {
        return legs[pillar];
    }

    /** Whether a pillar begins with all the periods of the one before, and that one is matched. */
    boolean carriesOn(int pillar) {
        return !additions[pillar].equals(legs[pillar]) && matched[pillar - 1];
    }

    /** The periods that it adds if it {@linkplain #carriesOn carries on}, or else all of them. */
    SwapLegs ownPeriods(int pillar) {
        return carriesOn(pillar) ? additions[pillar] : legs[pillar];
    }

    /** How closely its par rate must be matched. */
    double tolerance(int pillar) {
        return tolerances[pillar];
    }

    boolean isMatched(int pillar) {
        return matched[pillar];
    }

    void setMatched(int pillar, boolean isMatched) {
        matched[pillar] = isMatched;
    }

    /** Gives the matched pillars their nodes, and says whether that changed any. */
    boolean numberNodes() {
        boolean changed = false;
        int node = 0;
        for (int k = 0; k < matched.length; k++) {
            if (matched[k]) {
                changed |= pillarOfNode[++node] != k;
                pillarOfNode[node] = k;
            }
        }
        changed |= node != nodeCount;
        nodeCount = node;
        return changed;
    }

    int nodeCount() {
        return nodeCount;
    }

    /** The pillar of a node, counted from 1. */
    int pillarOf(int node) {
        return pillarOfNode[node];
    }
}
