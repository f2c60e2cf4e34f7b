package io.smilefeed.calibrators.tranche;

import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The published table of a smile, which is also where it is worked out: a row per 0.5% and per quoted detachment. */
final class SmileRows {
    /** Two points nearer than this are one. Between them a spread would be all rounding. */
    static final double SAME_POINT = 1e-7;

    private static final int GRID_ROWS = 200;

    final double[] detachments;
    final double[] correlations;
    final double[] protections;
    final double[] annuities;
    final double[] spreads;
    final ColumnBuffer quoted;

    /** The row of each quote's detachment. */
    final int[] rowOfQuote;

    SmileRows(SliceBuffer slice, LocalDate maturity, List<TrancheQuote> quotes) {
        double[] points =
                quotes.stream().mapToDouble(TrancheQuote::detachment).distinct().toArray();
        double[] all = DoubleStream.concat(
                        Arrays.stream(points),
                        IntStream.rangeClosed(1, GRID_ROWS)
                                .mapToDouble(row -> (double) row / GRID_ROWS)
                                .filter(point ->
                                        Arrays.stream(points).allMatch(other -> Math.abs(other - point) >= SAME_POINT)))
                .sorted()
                .toArray();
        rowOfQuote = quotes.stream()
                .mapToInt(quote -> Arrays.binarySearch(all, quote.detachment()))
                .toArray();
        slice.addText("maturity").set(maturity.toString());
        slice.resize(all.length);
        detachments = column(slice, "detachment");
        System.arraycopy(all, 0, detachments, 0, all.length);
        quoted = slice.addFlagColumn("quoted");
        correlations = column(slice, "correlation");
        protections = column(slice, "protection");
        annuities = column(slice, "annuity");
        spreads = column(slice, "trancheletSpread");
    }

    /** Adds a column with no numbers yet, and returns its live array. */
    static double[] column(SliceBuffer slice, String name) {
        double[] numbers = slice.addNumberColumn(name).array();
        Arrays.fill(numbers, Double.NaN);
        return numbers;
    }

    /** A column's number in the row before, where a base tranche of no width has 0. */
    static double before(double[] column, int row) {
        return row == 0 ? 0 : column[row - 1];
    }

    int size() {
        return detachments.length;
    }

    /** The row at a detachment, or else the first above it. */
    int rowAt(double detachment) {
        int found = Arrays.binarySearch(detachments, detachment);
        return Math.min(size() - 1, found >= 0 ? found : -found - 1);
    }

    /** A column that is 0 at the bottom, linear between rows. */
    double interpolate(double[] column, double detachment) {
        int row = rowAt(detachment);
        double share = (detachments[row] - detachment) / (detachments[row] - before(detachments, row));
        return column[row] + share * (before(column, row) - column[row]);
    }
}
