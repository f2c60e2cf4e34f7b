package io.smilefeed.client;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** A function that is linear between its points, of which it has at least one, and flat outside them. Immutable. */
final class Polyline {
    private final double[] xs;
    private final double[] ys;

    Polyline(Map<Double, Double> points) {
        Map<Double, Double> sorted = new TreeMap<>(points);
        xs = sorted.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        ys = sorted.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    double at(double x) {
        int found = Arrays.binarySearch(xs, x);
        if (found >= 0) {
            return ys[found];
        }
        int above = -found - 1;
        if (above == 0 || above == xs.length) {
            return ys[above == 0 ? 0 : above - 1];
        }
        return ys[above - 1] + (x - xs[above - 1]) / (xs[above] - xs[above - 1]) * (ys[above] - ys[above - 1]);
    }
}
