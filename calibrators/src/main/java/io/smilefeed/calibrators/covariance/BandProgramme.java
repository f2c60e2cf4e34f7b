package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.sdp.Form;
import io.smilefeed.calibrators.sdp.Programme;
import io.smilefeed.calibrators.sdp.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A semidefinite programme that holds each quote's variance within a band. The caller adds the objective. */
final class BandProgramme {
    /**
     * The mean variance of the forwards is kept below this many units, or 100 times the quotes' vol. No quote holds some
     * entries of the matrix, and the solver needs them to be bounded by something.
     */
    private static final double CEILING = 1e4;

    /**
     * One row.
     *
     * @param quote its place in the snapshot
     * @param side −1 for a lower limit and 1 for an upper limit
     * @param perVol the bound's derivative to the quote's normal vol
     * @param perWidth the bound's derivative to the band's width
     */
    record Limit(int row, int quote, int side, double perVol, double perWidth) {}

    final Programme programme;
    final List<Limit> limits = new ArrayList<>();
    private final int[] sizes;
    private final int quoteCount;

    BandProgramme(Snapshot snapshot, Band band) {
        this(snapshot, band, false);
    }

    private BandProgramme(Snapshot snapshot, Band band, boolean elastic) {
        sizes = snapshot.layout.sizes();
        quoteCount = snapshot.quotes.size();
        programme = new Programme(sizes);
        for (int k = 0; k < quoteCount; k++) {
            Reading quote = snapshot.quotes.get(k);

            for (int side : new int[] {-1, 1}) {
                Form form = snapshot.forms.get(k);
                double limit = band.limit(quote, side);
                double perVol = snapshot.maps.get(k).slope(limit);
                double perWidth = band.stretches(quote) ? side * perVol : 0;
                double bound = snapshot.maps.get(k).variance(limit) - (elastic ? perWidth * band.width() : 0);
                int row = side < 0 ? programme.addAtLeast(form, bound) : programme.addAtMost(form, bound);
                limits.add(new Limit(row, k, side, perVol, perWidth));
            }
        }
    }

    /**
     * The programme whose value is the least width, in a unit of normal vol, if each limit on a variance were linear in the
     * width, as it nearly is around the given band.
     */
    static BandProgramme leastWidth(Snapshot snapshot, Band around, double widthUnit) {
        BandProgramme elastic = new BandProgramme(snapshot, around, true);
        int width = elastic.programme.addScalar(1);
        elastic.limits.forEach(limit -> elastic.programme.addEntry(limit.row, width, -limit.perWidth * widthUnit));
        elastic.addCeiling();
        return elastic;
    }

    /** Adds the ceiling on the trace as a row with a bound of 1, and returns its number. */
    int addCeiling() {
        double weight = 1 / (CEILING * Arrays.stream(sizes).sum());
        List<Form.Square> diagonal = new ArrayList<>();
        for (int block = 0; block < sizes.length; block++) {
            for (int i = 0; i < sizes[block]; i++) {
                diagonal.add(new Form.Square(block, i, new double[] {1}, weight));
            }
        }
        return programme.addAtMost(new Form(diagonal), 1);
    }

    /** The sum of each quote's multipliers, each times a number of its row. */
    double[] multipliers(Solution solution, ToDoubleFunction<Limit> factor) {
        double[] sums = new double[quoteCount];
        limits.forEach(limit -> sums[limit.quote] += solution.multiplier(limit.row) * factor.applyAsDouble(limit));
        return sums;
    }
}
