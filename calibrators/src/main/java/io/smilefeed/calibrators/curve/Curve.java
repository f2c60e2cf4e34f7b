package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.Status;
import io.smilefeed.core.curve.CurveInterpolation;
import io.smilefeed.core.curve.LogDiscounts;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One index's bootstrapped curve. That of a term index forecasts only, and is built on a discount curve. */
public final class Curve extends Node {
    /** A forward outside the range in which rates are quoted more likely comes from a wrong quote than from the market. */
    private static final double LOWEST_PLAUSIBLE_FORWARD = -0.1;

    private static final double HIGHEST_PLAUSIBLE_FORWARD = 0.5;
    private static final int MAX_SPLINE_STEPS = 30;

    final DiscountGrid grid;
    final SliceBuffer slice;
    final List<Pillar> pillars;
    private final IndexConvention index;
    private final @Nullable Curve discountCurve;
    private final List<String> standingNotes = new ArrayList<>();
    private final List<Quote<?>> quotes = new ArrayList<>();
    private final SwapLegs[] legs;
    private final SwapLegs[] legsByNode;
    private final int[] pillarOfNode;
    private final LogDiscounts nodes;

    /** What the bootstrap fills: the nodes themselves, or a log-linear first guess for a spline. */
    private final LogDiscounts bootstrapped;

    private final Bootstrap bootstrap;
    private final CurveJacobian jacobian;
    private final QuoteGradients gradients;
    private final NodeSensitivity sensitivity;
    private final double[] scratch;
    private final String[] dateTexts;
    private final ColumnBuffer dates;
    private final ColumnBuffer times;
    private final ColumnBuffer factors;
    private final String[] doubts;
    private @Nullable String doubt;

    Curve(Plan plan, CurveQuotes source, @Nullable Curve discountCurve) {
        this.index = source.index();
        this.discountCurve = discountCurve;
        CurveInterpolation interpolation = plan.settings().get(CurveModel.INTERPOLATION);
        boolean spline = interpolation == CurveInterpolation.CUBIC;
        pillars = source.pillars(plan.asOf(), plan.settings().get(CurveModel.FUTURES_VOL), standingNotes);
        int size = pillars.size();
        nodes = new LogDiscounts(interpolation, size);
        bootstrapped = spline ? new LogDiscounts(CurveInterpolation.LOG_LINEAR, size) : nodes;
        grid = new DiscountGrid(plan.asOf(), nodes);
        DiscountGrid discountGrid = discountCurve == null ? grid : discountCurve.grid;
        legs = pillars.stream()
                .map(pillar -> new SwapLegs(pillar.dates(), grid, discountGrid))
                .toArray(SwapLegs[]::new);
        legsByNode = new SwapLegs[size + 1];
        pillarOfNode = new int[size + 1];
        scratch = new double[size + 1];
        bootstrap = new Bootstrap(pillars, legs, bootstrapped, grid);
        jacobian = new CurveJacobian(size, !spline, discountCurve == null);
        quotes.addAll(discountCurve == null ? List.of() : discountCurve.quotes);
        int firstOwn = quotes.size();
        pillars.forEach(pillar -> quotes.addAll(pillar.quotes()));
        gradients = new QuoteGradients(pillars, firstOwn, jacobian, discountCurve);

        String surface = CurveModel.surface(index);
        slice = surfaceSlice(surface, CurveModel.SLICE);
        slice.addText("interpolation").set(interpolation.label());
        dates = slice.addTextColumn("date");
        times = slice.addNumberColumn("time");
        factors = slice.addNumberColumn("discountFactor");
        dateTexts = pillars.stream().map(pillar -> pillar.date().toString()).toArray(String[]::new);
        doubts = pillars.stream()
                .map(pillar ->
                        pillar.describe(new StringBuilder()) + " gives " + surface + " an implausible forward rate.")
                .toArray(String[]::new);
        sensitivity = new NodeSensitivity(
                sensitivitySlice("sensitivity/" + surface, CurveModel.SLICE), pillars, quotes, firstOwn);
    }

    public IndexConvention index() {
        return index;
    }

    /** Registers a date, from a node's constructor, and returns the handle by which to read it quickly. */
    public int point(LocalDate date) {
        return grid.point(date);
    }

    public double discount(int point) {
        return grid.factors[point];
    }

    /** The discount factor at any curve time. */
    public double discountAt(double time) {
        return Math.exp(nodes.at(time));
    }

    /** The dates at which the curve may have a node, in order. They are known before it is calibrated. */
    public List<LocalDate> pillarDates() {
        return pillars.stream().map(Pillar::date).toList();
    }

    public int nodeCount() {
        return nodes.size();
    }

    /** The time of a node, counted from 1. Past the last, the curve is an extrapolation. */
    public double nodeTime(int node) {
        return nodes.time(node);
    }

    /** Every quote behind this curve: those of its discount curve first, and then its own. */
    public List<Quote<?>> quotes() {
        return Collections.unmodifiableList(quotes);
    }

    /** Adds {@code scale} times the derivative of a point's log discount factor to each of {@link #quotes}. */
    public void addLogGradient(int point, double scale, double[] byQuote) {
        addLogGradientAt(grid.times[point], scale, byQuote);
    }

    /** As {@link #addLogGradient}, at any curve time. */
    public void addLogGradientAt(double time, double scale, double[] byQuote) {
        nodes.addGradient(time, 1, clearedNodeGradient());
        carryToQuotes(scratch, scale, byQuote);
    }

    @Override
    protected boolean calibrate() {
        int first = firstMovedPillar();
        if (first == legs.length && !isCold()) {
            return false;
        }
        boolean spline = !bootstrapped.equals(nodes);
        double unchangedTo = bootstrap.solve(spline ? 0 : first);
        slice.clearNotes();
        noteDoubts();
        if (bootstrapped.size() == 0) {
            throw new CalibrationException(slice.noteAt(slice.noteCount() - 1).toString());
        }
        for (int k = 0, node = 0; k < legs.length; k++) {
            if (isMatched(k)) {
                legsByNode[++node] = legs[k];
                pillarOfNode[node] = k;
            }
        }
        if (spline) {
            bendToSpline();
        } else {
            // A left-out instrument leaves its trial factors behind the last node.
            grid.refresh(Math.min(unchangedTo, nodes.time(nodes.size())));
        }
        jacobian.update(legsByNode, nodes.size());
        gradients.update(pillarOfNode, nodes.size());
        write();
        return true;
    }

    @Override
    protected @Nullable String doubtForDependants() {
        return doubt;
    }

    boolean isMatched(int pillar) {
        return bootstrap.isMatched(pillar);
    }

    /** A node's derivative to each of {@link #quotes}. The discount curve's share is filled only when asked for. */
    double[] nodeGradient(int node, boolean throughDiscounting) {
        if (throughDiscounting) {
            gradients.includeDiscounting(legsByNode, nodes.size());
        }
        return gradients.ofNode(node);
    }

    double[] clearedNodeGradient() {
        Arrays.fill(scratch, 0);
        return scratch;
    }

    void carryToQuotes(double[] byNode, double scale, double[] byQuote) {
        for (int node = 1; node <= nodes.size(); node++) {
            if (byNode[node] != 0) {
                QuoteGradients.add(byQuote, scale * byNode[node], nodeGradient(node, true));
            }
        }
    }

    private int firstMovedPillar() {
        if (discountCurve != null && moved(discountCurve)) {
            return 0;
        }
        for (int k = 0; k < legs.length; k++) {
            List<Quote<?>> own = pillars.get(k).quotes();
            if (moved(own.get(0)) || moved(own.get(own.size() - 1))) {
                return k;
            }
        }
        return legs.length;
    }

    /** A spline's nodes all move each other, so Newton's method solves them together from the log-linear curve. */
    private void bendToSpline() {
        int size = bootstrapped.size();
        nodes.truncate(0);
        for (int node = 1; node <= size; node++) {
            nodes.add(bootstrapped.time(node), bootstrapped.log(node));
        }
        int worst = 1;
        for (int step = 0; step < MAX_SPLINE_STEPS; step++) {
            nodes.fit();
            grid.refresh(0);
            double worstError = 0;
            for (int node = 1; node <= size; node++) {
                scratch[node] = legsByNode[node].rate()
                        - pillars.get(pillarOfNode[node]).rate();
                double error = Math.abs(scratch[node]) / bootstrap.tolerance(pillarOfNode[node]);
                worst = error > worstError ? node : worst;
                worstError = Math.max(worstError, error);
            }
            if (worstError <= 1) {
                return;
            }
            jacobian.update(legsByNode, size);
            for (int node = 1; node <= size; node++) {
                for (int instrument = 1; instrument <= size; instrument++) {
                    nodes.set(node, nodes.log(node) - jacobian.at(node, instrument) * scratch[instrument]);
                }
            }
        }
        throw new CalibrationException(pillars.get(pillarOfNode[worst]).describe(new StringBuilder())
                + " cannot be matched by a cubic curve; curve.interpolation=log-linear can match it.");
    }

    private void noteDoubts() {
        doubt = null;
        for (int i = 0; i < standingNotes.size(); i++) {
            slice.note().append(standingNotes.get(i));
        }
        for (int k = 0, node = 0; k < legs.length; k++) {
            if (!isMatched(k)) {
                pillars.get(k)
                        .describe(slice.note(Status.PARTIAL))
                        .append(
                                " is left out: no forward rate from -100% to 300% matches it after the shorter quotes.");
                continue;
            }
            node++;
            double forward = (bootstrapped.log(node - 1) - bootstrapped.log(node))
                    / (bootstrapped.time(node) - bootstrapped.time(node - 1));
            if (forward < LOWEST_PLAUSIBLE_FORWARD || forward > HIGHEST_PLAUSIBLE_FORWARD) {
                doubt = doubt == null ? doubts[k] : doubt;
                StringBuilder note =
                        pillars.get(k).describe(slice.note(Status.PARTIAL)).append(" needs a forward rate of ");
                Decimals.append(note, 100 * forward, 1)
                        .append("% up to ")
                        .append(dateTexts[k])
                        .append(": check it and the quote before it.");
            }
        }
    }

    private void write() {
        slice.resize(nodes.size());
        for (int node = 1; node <= nodes.size(); node++) {
            dates.set(node - 1, dateTexts[pillarOfNode[node]]);
            times.set(node - 1, nodes.time(node));
            factors.set(node - 1, Math.exp(nodes.log(node)));
        }
        sensitivity.write(this);
    }
}
