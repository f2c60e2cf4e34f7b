package io.smilefeed.core.sabr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;

/**
 * The one interpolation over option time and tenor: linear in tenor along each expiry, then linear in time, and flat
 * outside. On a full grid that is bilinear; a grid may have holes. Immutable.
 */
public final class SmileGrid {
    private final NavigableMap<Double, NavigableMap<Double, Integer>> rows = new TreeMap<>();

    /**
     * One point's part in an interpolated value.
     *
     * @param point its index among the grid's points
     * @param weight positive; the weights of one value sum to 1
     */
    public record Share(int point, double weight) {}

    /** A grid of points, each with an option time and a tenor in years. Of two at one place, the first counts. */
    public SmileGrid(double[] times, double[] tenors) {
        for (int i = 0; i < times.length; i++) {
            rows.computeIfAbsent(times[i], time -> new TreeMap<>()).putIfAbsent(tenors[i], i);
        }
    }

    /** The points, at most four, that a value here is the weighted sum of. None if the grid is empty. */
    public List<Share> shares(double time, double tenor) {
        List<Share> shares = new ArrayList<>();
        between(rows, time, true, (row, weight) -> addRow(row, tenor, true, weight, shares));
        return shares;
    }

    /** The shares at one of the grid's own points, as they would be without that point. */
    public List<Share> sharesAround(double time, double tenor) {
        List<Share> shares = new ArrayList<>();
        addRow(Objects.requireNonNull(rows.get(time)), tenor, false, 1, shares);
        if (shares.isEmpty()) {
            between(rows, time, false, (row, weight) -> addRow(row, tenor, true, weight, shares));
        }
        return shares;
    }

    private static void addRow(
            NavigableMap<Double, Integer> row, double tenor, boolean inclusive, double rowWeight, List<Share> shares) {
        between(row, tenor, inclusive, (point, weight) -> shares.add(new Share(point, rowWeight * weight)));
    }

    /** An entry that stands just here counts only if {@code inclusive}. */
    private static <T> void between(
            NavigableMap<Double, T> axis, double at, boolean inclusive, ObjDoubleConsumer<T> share) {
        Map.Entry<Double, T> below = inclusive ? axis.floorEntry(at) : axis.lowerEntry(at);
        Map.Entry<Double, T> above = axis.higherEntry(at);
        if (below != null && above != null && below.getKey() < at) {
            double weight = (at - below.getKey()) / (above.getKey() - below.getKey());
            share.accept(below.getValue(), 1 - weight);
            share.accept(above.getValue(), weight);
        } else if (below != null) {
            share.accept(below.getValue(), 1);
        } else if (above != null) {
            share.accept(above.getValue(), 1);
        }
    }
}
