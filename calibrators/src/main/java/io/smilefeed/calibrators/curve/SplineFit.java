package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.core.curve.LogDiscounts;

/** A spline's nodes all move each other, so Newton's method solves them together, from a log-linear curve. */
final class SplineFit {
    /** Three or four are the rule. */
    private static final int MAX_STEPS = 30;

    private final Instruments instruments;
    private final LogDiscounts nodes;
    private final DiscountGrid grid;
    private final CurveJacobian jacobian;
    /** By node, its instrument's par rate less the quote. */
    private final double[] misses;

    SplineFit(Instruments instruments, LogDiscounts nodes, DiscountGrid grid, CurveJacobian jacobian) {
        this.instruments = instruments;
        this.nodes = nodes;
        this.grid = grid;
        this.jacobian = jacobian;
        misses = new double[instruments.size() + 1];
    }

    void solve(LogDiscounts guess) {
        int size = guess.size();
        nodes.truncate(0);
        for (int node = 1; node <= size; node++) {
            nodes.add(guess.time(node), guess.log(node));
        }
        grid.locate();
        int worst = 1;
        for (int step = 0; step < MAX_STEPS; step++) {
            worst = reprice();
            if (error(worst) <= 1) {
                return;
            }
            jacobian.update();
            for (int node = 1; node <= size; node++) {
                for (int instrument = 1; instrument <= size; instrument++) {
                    nodes.set(node, nodes.log(node) - jacobian.ofNode(node)[instrument] * misses[instrument]);
                }
            }
        }
        throw new CalibrationException(
                instruments.pillars.get(instruments.pillarOf(worst)).describe(new StringBuilder())
                        + " cannot be matched by a cubic curve; curve.interpolation=log-linear can match it.");
    }

    /** Returns the node whose instrument is missed most. */
    private int reprice() {
        nodes.fit();
        grid.refresh(0);
        int worst = 1;
        for (int node = 1; node <= nodes.size(); node++) {
            int pillar = instruments.pillarOf(node);
            misses[node] = instruments.legs(pillar).rate()
                    - instruments.pillars.get(pillar).rate();
            worst = error(node) > error(worst) ? node : worst;
        }
        return worst;
    }

    /** In tolerances. A miss that is no number is the worst of all. */
    private double error(int node) {
        double error = Math.abs(misses[node]) / instruments.tolerance(instruments.pillarOf(node));
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }
}
