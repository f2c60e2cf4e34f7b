package io.smilefeed.core.curve;

import java.util.Arrays;

/**
 * The log of the discount factor as a function of time, through nodes that a bootstrap adds one by one. Node 0 is the
 * valuation date. Every interpolation is linear in the nodes' values, so a gradient is a set of weights.
 */
public final class LogDiscounts {
    private final CurveInterpolation interpolation;
    private final double[] times;
    private final double[] logs;
    private final double[] curvatures;
    private final double[] pivots;
    private final double[] adjoint;
    private int last;

    public LogDiscounts(CurveInterpolation interpolation, int capacity) {
        this.interpolation = interpolation;
        times = new double[capacity + 1];
        logs = new double[capacity + 1];
        curvatures = new double[capacity + 1];
        pivots = new double[capacity + 1];
        adjoint = new double[capacity + 1];
    }

    /** The number of nodes after the valuation date, which is also the index of the last. */
    public int size() {
        return last;
    }

    public double time(int node) {
        return times[node];
    }

    public double log(int node) {
        return logs[node];
    }

    /** Drops the nodes after this one. */
    public void truncate(int node) {
        last = node;
    }

    public void add(double time, double log) {
        times[++last] = time;
        logs[last] = log;
    }

    public void set(int node, double log) {
        logs[node] = log;
    }

    /** Fits the spline to the nodes. A cubic needs it after any change; the others do not. */
    public void fit() {
        if (interpolation == CurveInterpolation.CUBIC) {
            for (int i = 1; i < last; i++) {
                curvatures[i] = 6 * ((logs[i + 1] - logs[i]) / width(i + 1) - (logs[i] - logs[i - 1]) / width(i));
            }
            solveSpline(curvatures);
        }
    }

    public double at(double time) {
        return at(segment(time), time);
    }

    /** The value at a time whose {@link #segment} is known. */
    public double at(int end, double time) {
        double log = startWeight(end, time) * logs[end - 1] + endWeight(end, time) * logs[end];
        if (interpolation == CurveInterpolation.CUBIC) {
            log += startBend(end, time) * curvatures[end - 1] + endBend(end, time) * curvatures[end];
        }
        return log;
    }

    /** Adds {@code scale} times the derivative of {@link #at} to each node's value. */
    public void addGradient(int end, double time, double scale, double[] byNode) {
        byNode[end - 1] += scale * startWeight(end, time);
        byNode[end] += scale * endWeight(end, time);
        if (interpolation != CurveInterpolation.CUBIC) {
            return;
        }
        // The spline's matrix is symmetric, so the same solve carries the derivative back from curvatures to nodes.
        Arrays.fill(adjoint, 0);
        adjoint[end - 1] = scale * startBend(end, time);
        adjoint[end] = scale * endBend(end, time);
        solveSpline(adjoint);
        for (int i = 1; i <= last; i++) {
            double flow = 6 * (adjoint[i - 1] - adjoint[i]) / width(i);
            byNode[i] += flow;
            byNode[i - 1] -= flow;
        }
    }

    /** The weight of a segment's first node, leaving a spline's curvature aside. */
    public double startWeight(int end, double time) {
        double share = (times[end] - time) / width(end);
        return inZeroRates(end, time) ? share * time / times[end - 1] : share;
    }

    /** The weight of a segment's last node, leaving a spline's curvature aside. */
    public double endWeight(int end, double time) {
        double share = (time - times[end - 1]) / width(end);
        return inZeroRates(end, time) ? share * time / times[end] : share;
    }

    private boolean inZeroRates(int end, double time) {
        return interpolation == CurveInterpolation.LINEAR_ZERO && end > 1 && time <= times[end];
    }

    /** The weight (a³ − a) h² / 6 of the first node's curvature, continued along its tangent past the last node. */
    private double startBend(int end, double time) {
        double a = (times[end] - time) / width(end);
        return ((a < 0 ? 0 : a * a * a) - a) * width(end) * width(end) / 6;
    }

    private double endBend(int end, double time) {
        double b = (time - times[end - 1]) / width(end);
        return (b * b * b - b) * width(end) * width(end) / 6;
    }

    /** Solves h(i) m(i−1) + 2 (h(i) + h(i+1)) m(i) + h(i+1) m(i+1) = r(i) in place, with m = 0 at both ends. */
    private void solveSpline(double[] values) {
        values[0] = 0;
        values[last] = 0;
        for (int i = 1; i < last; i++) {
            double factor = i == 1 ? 0 : width(i) / pivots[i - 1];
            pivots[i] = 2 * (width(i) + width(i + 1)) - factor * width(i);
            values[i] -= factor * values[i - 1];
        }
        for (int i = last - 1; i > 0; i--) {
            values[i] = (values[i] - width(i + 1) * values[i + 1]) / pivots[i];
        }
    }

    private double width(int end) {
        return times[end] - times[end - 1];
    }

    /** The end of the segment that holds a time: the first node at or after it, or the last one. */
    public int segment(double time) {
        int low = 1;
        int high = last;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
