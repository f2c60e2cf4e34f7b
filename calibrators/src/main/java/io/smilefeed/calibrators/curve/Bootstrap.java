package io.smilefeed.calibrators.curve;

import io.smilefeed.core.curve.LogDiscounts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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

    /** The error in the par rate of a one-year instrument, a little above rounding. Shorter ones scale it up. */
    private static final double RATE_TOLERANCE = 1e-14;

    private static final int MAX_STEPS = 60;

    private final List<Pillar> pillars;
    private final SwapLegs[] legs;
    private final LogDiscounts nodes;
    private final DiscountGrid grid;
    private final double[] times;
    private final double[] tolerances;
    private final double[] logs;
    private final boolean[] matched;

    /** The grid's points that the instruments use, in order of time, and the end of each pillar's share of them. */
    private final int[] points;

    private final int[] pointsEnd;
    private final double[] slopes;

    Bootstrap(List<Pillar> pillars, SwapLegs[] legs, LogDiscounts nodes, DiscountGrid grid) {
        this.pillars = pillars;
        this.legs = legs;
        this.nodes = nodes;
        this.grid = grid;
        times = pillars.stream()
                .map(Pillar::date)
                .mapToInt(grid::point)
                .mapToDouble(point -> grid.times[point])
                .toArray();
        tolerances = pillars.stream()
                .mapToDouble(pillar -> pillar.dates().fixedAccruals().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum())
                .map(years -> RATE_TOLERANCE / Math.min(1, years))
                .toArray();
        logs = new double[legs.length];
        matched = new boolean[legs.length];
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
        slopes = new double[points.length];
    }

    boolean isMatched(int pillar) {
        return matched[pillar];
    }

    double tolerance(int pillar) {
        return tolerances[pillar];
    }

    /** Solves again from a pillar on, and returns the time up to which the curve is as it was, or infinity. */
    double solve(int firstPillar) {
        double unchangedTo = Double.POSITIVE_INFINITY;
        int firstPoint = 0;
        nodes.truncate(0);
        for (int k = 0; k < legs.length; k++) {
            if (k >= firstPillar) {
                double start = nodes.time(nodes.size());
                double before = logs[k];
                boolean wasMatched = matched[k];
                matched[k] = solveNode(k, firstPoint);
                if (matched[k] != wasMatched || (matched[k] && logs[k] != before)) {
                    unchangedTo = Math.min(unchangedTo, start);
                }
            }
            if (matched[k]) {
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
        double least = startLog - HIGHEST_FORWARD * (times[k] - start);
        double most = startLog - LOWEST_FORWARD * (times[k] - start);
        double target = pillars.get(k).rate();
        double log = Math.max(least, Math.min(most, matched[k] ? logs[k] : startLog - target * (times[k] - start)));
        nodes.add(times[k], log);
        for (int i = firstPoint; i < pointsEnd[k]; i++) {
            slopes[points[i]] = nodes.endWeight(previous + 1, grid.times[points[i]]);
        }
        boolean found = false;
        for (int step = 0; step < MAX_STEPS; step++) {
            for (int i = firstPoint; i < pointsEnd[k]; i++) {
                int point = points[i];
                grid.factors[point] =
                        Math.exp(nodes.startWeight(previous + 1, grid.times[point]) * startLog + slopes[point] * log);
            }
            double annuity = legs[k].annuity();
            double value = legs[k].floating() - target * annuity;
            found = Math.abs(value) <= tolerances[k] * annuity;
            if (found) {
                break;
            }
            double next = Math.max(least, Math.min(most, log - value / legs[k].derivative(target, slopes, start)));
            if (next == log || Double.isNaN(next)) {
                found = log > least
                        && log < most
                        && next == log; // inside the bounds, a step too small to take is rounding
                break;
            }
            log = next;
        }
        for (int i = firstPoint; i < pointsEnd[k]; i++) {
            slopes[points[i]] = 0;
        }
        nodes.truncate(previous);
        logs[k] = log;
        return found;
    }
}
