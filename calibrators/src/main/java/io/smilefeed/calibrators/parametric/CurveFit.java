package io.smilefeed.calibrators.parametric;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.fit.LeastSquares;
import io.smilefeed.calibrators.fit.MinimumTracker;
import io.smilefeed.calibrators.fit.Parameter;
import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.core.Status;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.models.CurveFamily;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One family's least-squares fit to the zero rates at a bootstrapped curve's nodes. */
final class CurveFit extends Node {
    static final String SLICE = "fit";

    /** A search takes each start this far, and then finishes the best. */
    private static final int SCOUTING_TRIALS = 40;

    private static final int MAX_TRIALS = 400;

    private final CurveFamily family;
    private final Curve curve;
    private final LocalDate asOf;
    private final double tolerance;
    private final List<Parameter> parameters;
    private final MinimumTracker tracker = new MinimumTracker();
    private final SliceBuffer slice;
    private final List<ColumnBuffer> values;
    private final ColumnBuffer rms;
    private final ColumnBuffer dateColumn;
    private final ColumnBuffer timeColumn;
    private final ColumnBuffer rateColumn;
    private final ColumnBuffer modelColumn;
    private final ColumnBuffer residualColumn;
    private double[] times = {};
    private double[] rates = {};

    CurveFit(String surface, CurveFamily family, Curve curve, LocalDate asOf, double tolerance) {
        this.family = family;
        this.curve = curve;
        this.asOf = asOf;
        this.tolerance = tolerance;
        parameters = SearchSpace.parameters(family);
        slice = surfaceSlice(surface, SLICE);
        values = family.parameters().stream().map(slice::addNumber).toList();
        rms = slice.addNumber("rms");
        dateColumn = slice.addTextColumn("date");
        timeColumn = slice.addNumberColumn("time");
        rateColumn = slice.addNumberColumn("zeroRate");
        modelColumn = slice.addNumberColumn("modelRate");
        residualColumn = slice.addNumberColumn("residual");
    }

    @Override
    protected boolean calibrate() {
        times = IntStream.rangeClosed(1, curve.nodeCount())
                .mapToDouble(curve::nodeTime)
                .toArray();
        rates = Arrays.stream(times)
                .map(time -> -Math.log(curve.discountAt(time)) / time)
                .toArray();
        requireFittable();
        LeastSquares fit = tracker.fit(rates, isCold(), this::search, this::descend);
        write(fit.point(), fit.rms());
        return true;
    }

    private void requireFittable() {
        if (rates.length < parameters.size()) {
            throw new CalibrationException("Waiting for more quotes: " + family.label() + " has " + parameters.size()
                    + " parameters, and " + curve.id() + " only " + rates.length + " nodes.");
        }
        int lowest = IntStream.range(0, rates.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> rates[i]))
                .orElseThrow();
        if (family == CurveFamily.CIR && rates[lowest] < 0) {
            StringBuilder note =
                    new StringBuilder("CIR cannot fit negative rates, and " + curve.id() + " has a zero rate of ");
            throw new CalibrationException(
                    Decimals.append(note, 100 * rates[lowest], 4) + "% to " + date(lowest) + ".");
        }
    }

    private LeastSquares search() {
        return descend(MinimumTracker.best(SearchSpace.starts(family, rates[0], rates[rates.length - 1])
                        .map(start -> gaussNewton(start, SCOUTING_TRIALS)))
                .point());
    }

    /** Gauss-Newton follows a curved valley better, but crawls at the end where a hump's weight is near 0. */
    private LeastSquares descend(double[] start) {
        double[] near = gaussNewton(start, MAX_TRIALS).point();
        return new LeastSquares(parameters, new RateMisfit(family, times, rates, true), near).descend(MAX_TRIALS);
    }

    private LeastSquares gaussNewton(double[] start, int trials) {
        return new LeastSquares(parameters, new RateMisfit(family, times, rates, false), start).descend(trials);
    }

    private void write(double[] point, double error) {
        slice.clearNotes();
        slice.resize(times.length);
        for (int i = 0; i < point.length; i++) {
            values.get(i).set(point[i]);
        }
        rms.set(error);
        timeColumn.fill(times, 0);
        rateColumn.fill(rates, 0);
        int worst = 0;
        for (int node = 0; node < times.length; node++) {
            dateColumn.set(node, date(node));
            modelColumn.set(node, family.zeroRate(point, times[node]));
            residualColumn.set(node, modelColumn.number(node) - rates[node]);
            worst = Math.abs(residualColumn.number(node)) > Math.abs(residualColumn.number(worst)) ? node : worst;
        }
        if (error > tolerance) {
            StringBuilder note = slice.note(Status.PARTIAL)
                    .append("The model cannot follow " + curve.id()
                            + " within parametric.tolerance: it misses the zero rate to " + date(worst) + " by ");
            Decimals.append(note, 1e4 * residualColumn.number(worst), 1).append(" bp.");
        }
        if (family == CurveFamily.CIR && 2 * point[1] * point[2] < point[3] * point[3]) {
            slice.note().append("The short rate can reach 0, because 2 × kappa × theta is less than sigma squared.");
        }
        tracker.explain(slice, parameters);
    }

    private String date(int node) {
        return asOf.plusDays(Math.round(times[node] * CurveTime.DAYS_PER_YEAR)).toString();
    }
}
