package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The caplets of an index from spot, with their forwards and weights. A shorter cap is a prefix of a longer one. A term
 * index leaves out the first period, which has fixed. An overnight index keeps it, and is set in arrears.
 */
public final class CapletSchedule extends Node {
    private final IndexCurves curves;
    private final int skipped;
    private final List<LocalDate> boundaries;
    private final List<LocalDate> fixingDates = new ArrayList<>();
    private final int[] boundaryPoints;
    private final int[] paymentPoints;
    private final double[] times;
    private final double[] accruals;
    private final double[] forwards;
    private final double[] weights;

    CapletSchedule(LocalDate asOf, IndexCurves curves, Term longestTerm) {
        this.curves = curves;
        IndexConvention index = curves.index();
        int months = index.capPeriod().months();
        skipped = index.isOvernight() ? 0 : 1;
        LocalDate spot = index.spot(asOf);
        boundaries = IntStream.rangeClosed(skipped, Math.max(skipped, longestTerm.months() / months))
                .mapToObj(period -> Schedules.end(index, spot, Term.ofMonths(period * months)))
                .toList();
        int size = boundaries.size() - 1;
        boundaryPoints = curves.forecast().grid.points(boundaries);
        paymentPoints = new int[size];
        times = new double[size];
        accruals = new double[size];
        forwards = new double[size];
        weights = new double[size];
        for (int i = 0; i < size; i++) {
            LocalDate start = boundaries.get(i);
            LocalDate end = boundaries.get(i + 1);
            fixingDates.add(index.isOvernight() ? start : index.calendar().shift(start, -index.spotDays()));
            // A rate averaged over its period has a third of the period's variance on top of that up to the start.
            times[i] = CurveTime.between(asOf, fixingDates.get(i))
                    + (index.isOvernight() ? CurveTime.between(start, end) / 3 : 0);
            accruals[i] = index.dayCount().yearFraction(start, end);
            paymentPoints[i] = curves.discount().point(Schedules.payment(index, end));
        }
    }

    public IndexCurves curves() {
        return curves;
    }

    public int size() {
        return times.length;
    }

    /** How many caplets a cap of this term holds; 0 if it has none, or is no whole number of periods. */
    public int count(Term term) {
        int months = curves.index().capPeriod().months();
        return term.days() != 0 || term.months() % months != 0 ? 0 : Math.max(0, term.months() / months - skipped);
    }

    /** The fixing date; in arrears, that of the period's first fixing. */
    public LocalDate fixingDate(int caplet) {
        return fixingDates.get(caplet);
    }

    public LocalDate endDate(int caplet) {
        return boundaries.get(caplet + 1);
    }

    public double accrual(int caplet) {
        return accruals[caplet];
    }

    /** The option times. This array and the next two are live: read them, and do not write them. */
    public double[] times() {
        return times;
    }

    public double[] forwards() {
        return forwards;
    }

    /** Accrual times discount factor. */
    public double[] weights() {
        return weights;
    }

    /** The ATM strike of the cap that holds this many caplets: the weighted average of their forwards. */
    public double atmStrike(int count) {
        double floating = 0;
        double annuity = 0;
        for (int i = 0; i < count; i++) {
            floating += weights[i] * forwards[i];
            annuity += weights[i];
        }
        return floating / annuity;
    }

    /** Adds {@code scale} times a forward's derivative to each of {@link IndexCurves#quotes}. */
    public void addForwardGradient(int caplet, double scale, double[] byQuote) {
        double perLog = scale * (forwards[caplet] + 1 / accruals[caplet]);
        curves.forecast().addLogGradient(boundaryPoints[caplet], perLog, byQuote);
        curves.forecast().addLogGradient(boundaryPoints[caplet + 1], -perLog, byQuote);
    }

    /** Adds {@code scale} times a weight's derivative to each of {@link IndexCurves#quotes}. */
    public void addWeightGradient(int caplet, double scale, double[] byQuote) {
        curves.discount().addLogGradient(paymentPoints[caplet], scale * weights[caplet], byQuote);
    }

    @Override
    protected boolean calibrate() {
        Curve forecast = curves.forecast();
        boolean changed = false;
        for (int i = 0; i < times.length; i++) {
            double forward =
                    (forecast.discount(boundaryPoints[i]) / forecast.discount(boundaryPoints[i + 1]) - 1) / accruals[i];
            double weight = accruals[i] * curves.discount().discount(paymentPoints[i]);
            changed |= forward != forwards[i] || weight != weights[i];
            forwards[i] = forward;
            weights[i] = weight;
        }
        return changed;
    }
}
