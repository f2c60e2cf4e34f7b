package io.smilefeed.calibrators.fit;

import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows one local minimum of a fit from tick to tick, so that the parameters do not jump between minima that fit about
 * equally well. Now and then it searches afresh, and it moves only for a much better fit. Owned by one thread.
 */
public final class MinimumTracker {
    /** A target has to drift 5 bp from the last search before the minima can have changed places by much. */
    private static final double SEARCH_AFTER_DRIFT = 5e-4;

    /** After a jump of 25 bp, as with a wrong quote or its correction, the last minimum says nothing about the next. */
    private static final double RESTART_AFTER_JUMP = 25e-4;

    /** Another minimum takes over if its RMS error is below this share of the tracked one's, and 0.1 bp lower. */
    private static final double MUCH_BETTER = 0.7;

    private static final double NOTICEABLE = 0.1e-4;

    private double[] point = {};
    private double[] lastTargets = {};
    private double[] searchedTargets = {};
    private double abandonedRms = Double.NaN;

    /**
     * Fits new targets.
     *
     * @param targets the rates or vols to fit
     * @param cold whether to forget the last minimum
     * @param search finds the best minimum from nothing
     * @param descend finds the minimum below a point
     */
    public LeastSquares fit(
            double[] targets, boolean cold, Supplier<LeastSquares> search, Function<double[], LeastSquares> descend) {
        abandonedRms = Double.NaN;
        LeastSquares fit = cold || distance(targets, lastTargets) > RESTART_AFTER_JUMP ? null : descend.apply(point);
        if (fit == null || distance(targets, searchedTargets) > SEARCH_AFTER_DRIFT) {
            LeastSquares best = search.get();
            searchedTargets = targets.clone();
            if (fit == null || best.rms() < Math.min(MUCH_BETTER * fit.rms(), fit.rms() - NOTICEABLE)) {
                abandonedRms = fit == null ? Double.NaN : fit.rms();
                fit = best;
            }
        }
        point = fit.point();
        lastTargets = targets.clone();
        return fit;
    }

    /** Notes a move to another minimum in the last fit, and each parameter that it left at a limit. */
    public void explain(SliceBuffer slice, List<Parameter> parameters) {
        if (!Double.isNaN(abandonedRms)) {
            StringBuilder note = slice.note()
                    .append("The parameters moved to a better minimum: the last one's RMS error had grown to ");
            Decimals.append(note, 1e4 * abandonedRms, 2).append(" bp.");
        }
        for (int i = 0; i < point.length; i++) {
            if (parameters.get(i).isAtLimit(point[i])) {
                slice.note()
                        .append("The best fit has " + parameters.get(i).name() + " at its limit of "
                                + Decimals.plain(point[i]) + ".");
            }
        }
    }

    /** The fit with the least error; of equals, the first. */
    public static LeastSquares best(Stream<LeastSquares> fits) {
        return fits.min(Comparator.comparingDouble(LeastSquares::rms)).orElseThrow();
    }

    private static double distance(double[] a, double[] b) {
        return a.length != b.length
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, a.length)
                        .mapToDouble(i -> Math.abs(a[i] - b[i]))
                        .max()
                        .orElse(0);
    }
}
