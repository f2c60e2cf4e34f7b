package io.smilefeed.core.credit;

import io.smilefeed.core.Slice;

/** A published hazard curve: the rate is constant up to each node, and past the last one. Immutable. */
public final class SurvivalCurve {
    private final double recovery;
    private final double[] times;
    private final double[] hazardRates;

    private SurvivalCurve(Slice slice) {
        recovery = slice.number("recovery");
        times = slice.column("time").numbers();
        hazardRates = slice.column("hazardRate").numbers();
    }

    /** Reads the {@code nodes} slice of a {@code hazard} surface, which must have numbers. */
    public static SurvivalCurve of(Slice slice) {
        return new SurvivalCurve(slice);
    }

    /** The integral of a piecewise-constant hazard rate from 0 to a time, given the first {@code count} nodes. */
    public static double cumulativeHazard(double[] times, double[] hazardRates, int count, double time) {
        double sum = 0;
        double start = 0;
        for (int node = 0; node < count && start < time; node++) {
            double end = node == count - 1 ? time : Math.min(time, times[node]);
            sum += hazardRates[node] * (end - start);
            start = end;
        }
        return sum;
    }

    public double recovery() {
        return recovery;
    }

    /** The probability of no default up to a curve time. */
    public double survival(double time) {
        return Math.exp(-cumulativeHazard(times, hazardRates, times.length, time));
    }

    /** The hazard rate at a curve time. A node belongs to the period that it ends. */
    public double hazardRate(double time) {
        int node = 0;
        while (node < times.length - 1 && times[node] < time) {
            node++;
        }
        return hazardRates[node];
    }
}
