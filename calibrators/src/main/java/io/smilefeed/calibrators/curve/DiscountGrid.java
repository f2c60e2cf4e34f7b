package io.smilefeed.calibrators.curve;

import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.curve.LogDiscounts;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A curve's discount factors at the dates that anything has asked for, each computed once per change of the curve.
 * Hundreds of swaps share a few hundred dates, so they read an array and call no exponential.
 */
final class DiscountGrid {
    private final LocalDate asOf;
    private final LogDiscounts logs;
    private final Map<LocalDate, Integer> points = new HashMap<>();
    private int[] segments = new int[64];
    double[] times = new double[64];
    double[] factors = new double[64];

    DiscountGrid(LocalDate asOf, LogDiscounts logs) {
        this.asOf = asOf;
        this.logs = logs;
    }

    int size() {
        return points.size();
    }

    int point(LocalDate date) {
        Integer known = points.get(date);
        if (known != null) {
            return known;
        }
        int point = points.size();
        if (point == times.length) {
            segments = Arrays.copyOf(segments, 2 * point);
            times = Arrays.copyOf(times, 2 * point);
            factors = Arrays.copyOf(factors, 2 * point);
        }
        points.put(date, point);
        times[point] = CurveTime.between(asOf, date);
        segments[point] = logs.segment(times[point]);
        factors[point] = logs.size() > 0 ? Math.exp(logs.at(times[point])) : 1;
        return point;
    }

    int[] points(List<LocalDate> dates) {
        return dates.stream().mapToInt(this::point).toArray();
    }

    /** Finds each point among the nodes again, after one has come or gone. */
    void locate() {
        for (int point = 0, size = size(); point < size; point++) {
            segments[point] = logs.segment(times[point]);
        }
    }

    /** Recomputes the factors at times after the given one. */
    void refresh(double afterTime) {
        for (int point = 0, size = size(); point < size; point++) {
            if (times[point] > afterTime) {
                factors[point] = Math.exp(logs.at(segments[point], times[point]));
            }
        }
    }

    /** Adds {@code scale} times the derivative of a point's log discount factor to each node's. */
    void addGradient(int point, double scale, double[] byNode) {
        logs.addGradient(segments[point], times[point], scale, byNode);
    }
}
