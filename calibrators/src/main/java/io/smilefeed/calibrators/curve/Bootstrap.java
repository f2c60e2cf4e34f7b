package io.smilefeed.calibrators.curve;

import io.smilefeed.core.curve.LogDiscounts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Solves a curve's nodes one after another, each by Newton's method from its last value. A node whose instrument still
 * reprices keeps its bits, so a tick at 30 years moves nothing that ends before it. An instrument that no forward rate
 * can reach gets no node.
 */
final class Bootstrap {
    /** The forward rates between which a node is sought. No real curve comes near them. */
    private static final double LOWEST_FORWARD = -1;

    private static final double HIGHEST_FORWARD = 3;

    private static final int MAX_STEPS = 60;

    private final Instruments instruments;
    private final LogDiscounts nodes;
    private final DiscountGrid grid;
    private final double[] times;
    // By pillar, its last solution and the value of its legs there.
    private final double[] logs;
    private final double[] floatingLegs;
    private final double[] annuities;

    /** The grid's points that the instruments use, in order of time, and the end of each pillar's share of them. */
    private final int[] points;

    private final int[] pointsEnd;
    // By point of the segment being solved, its log is the base plus the slope times the node's.
    private final double[] bases;
    private final double[] slopes;

    Bootstrap(Instruments instruments, LogDiscounts nodes, DiscountGrid grid) {
        this.instruments = instruments;
        this.nodes = nodes;
        this.grid = grid;
        times = instruments.pillars.stream()
                .map(Pillar::date)
                .mapToInt(grid::point)
                .mapToDouble(point -> grid.times[point])
                .toArray();
        logs = new double[times.length];
        floatingLegs = new double[times.length];
        annuities = new double[times.length];
        points = IntStream.range(0, grid.size())
                .boxed()
                .sorted(Comparator.comparingDouble(point -> grid.times[point]))
                .mapToInt(Integer::intValue)
                .toArray();
        pointsEnd = Arrays.stream(times)
                .mapToInt(time -> (int) Arrays.stream(points)
                        .filter(point -> grid.times[point] <= time)
                        .count())
                .toArray();
        bases = new double[points.length];
        slopes = new double[points.length];
    }

    /** Solves again from a pillar on, and returns the time up to which the curve is as it was, or infinity. */
    double solve(int firstPillar) {
        double unchangedTo = Double.POSITIVE_INFINITY;
        int firstPoint = 0;
        nodes.truncate(0);
        for (int k = 0; k < times.length; k++) {
            if (k >= firstPillar) {
                double start = nodes.time(nodes.size());
                double before = logs[k];
                boolean matched = solveNode(k, firstPoint);
                if (matched != instruments.isMatched(k) || (matched && logs[k] != before)) {
                    unchangedTo = Math.min(unchangedTo, start);
                }
                instruments.setMatched(k, matched);
            }
            if (instruments.isMatched(k)) {
                nodes.add(times[k], logs[k]);
                firstPoint = pointsEnd[k];
            }
        }
        return unchangedTo;
    }

    private boolean solveNode(int k, int firstPoint) {
        int previous = nodes.size();
        double start = nodes.time(previous);
        double startLog = nodes.log(previous);
        nodes.add(times[k], 0);
        for (int i = firstPoint; i < pointsEnd[k]; i++) {
            int point = points[i];
            bases[point] = nodes.startWeight(previous + 1, grid.times[point]) * startLog;
            slopes[point] = nodes.endWeight(previous + 1, grid.times[point]);
        }
        nodes.truncate(previous);
        boolean found = search(k, firstPoint, start, startLog);
        for (int i = firstPoint; i < pointsEnd[k]; i++) {
            slopes[points[i]] = 0;
        }
        return found;
    }

    private boolean search(int k, int firstPoint, double start, double startLog) {
        double least = startLog - HIGHEST_FORWARD * (times[k] - start);
        double most = startLog - LOWEST_FORWARD * (times[k] - start);
        double target = instruments.pillars.get(k).rate();
        double guess = instruments.isMatched(k) ? logs[k] : startLog - target * (times[k] - start);
        logs[k] = Math.max(least, Math.min(most, guess));
        for (int step = 0; step < MAX_STEPS; step++) {
            price(k, firstPoint);
            double value = floatingLegs[k] - target * annuities[k];
            if (Math.abs(value) <= instruments.tolerance(k) * annuities[k]) {
                return true;
            }
            double slope = instruments.ownPeriods(k).derivative(target, slopes, start);
            double next = Math.max(least, Math.min(most, logs[k] - value / slope));
            if (next == logs[k] || Double.isNaN(next)) {
                return next > least && next < most; // inside the bounds, a step too small to take is rounding
            }
            logs[k] = next;
        }
        return false;
    }

    private void price(int k, int firstPoint) {
        for (int i = firstPoint; i < pointsEnd[k]; i++) {
            int point = points[i];
            grid.factors[point] = Math.exp(bases[point] + slopes[point] * logs[k]);
        }
        SwapLegs own = instruments.ownPeriods(k);
        floatingLegs[k] = own.floating() + (instruments.carriesOn(k) ? floatingLegs[k - 1] : 0);
        annuities[k] = own.annuity() + (instruments.carriesOn(k) ? annuities[k - 1] : 0);
    }
}
