package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.curve.CurveInterpolation;
import io.smilefeed.core.curve.LogDiscounts;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One index's bootstrapped curve. That of a term index forecasts only, and is built on a discount curve. */
public final class Curve extends Node {
    final DiscountGrid grid;
    final Instruments instruments;
    final QuoteGradients gradients;

    private final IndexConvention index;
    private final @Nullable Curve discountCurve;
    private final List<Quote<?>> quotes;
    private final LogDiscounts nodes;
    /** What the bootstrap fills: the nodes themselves, or a log-linear first guess for a spline. */
    private final LogDiscounts bootstrapped;

    private final Bootstrap bootstrap;
    private final @Nullable SplineFit spline;
    private final CurveJacobian jacobian;
    private final CurveSlice output;
    private final NodeSensitivity sensitivity;
    private final double[] nodeGradient;

    Curve(Plan plan, CurveQuotes source, @Nullable Curve discountCurve) {
        this.index = source.index();
        this.discountCurve = discountCurve;
        CurveInterpolation interpolation = plan.settings().get(CurveModel.INTERPOLATION);
        boolean cubic = interpolation == CurveInterpolation.CUBIC;
        List<String> notes = new ArrayList<>();
        List<Pillar> pillars = source.pillars(plan.asOf(), plan.settings().get(CurveModel.FUTURES_VOL), notes);
        List<Quote<?>> discountQuotes = discountCurve == null ? List.of() : discountCurve.quotes;
        quotes = Stream.concat(discountQuotes.stream(), pillars.stream().flatMap(pillar -> pillar.quotes().stream()))
                .toList();

        nodes = new LogDiscounts(interpolation, pillars.size());
        bootstrapped = cubic ? new LogDiscounts(CurveInterpolation.LOG_LINEAR, pillars.size()) : nodes;
        grid = new DiscountGrid(plan.asOf(), nodes);
        instruments = new Instruments(pillars, grid, discountCurve == null ? grid : discountCurve.grid);
        bootstrap = new Bootstrap(instruments, bootstrapped, grid);
        jacobian = new CurveJacobian(instruments, !cubic, discountCurve == null);
        spline = cubic ? new SplineFit(instruments, nodes, grid, jacobian) : null;
        gradients = new QuoteGradients(instruments, jacobian, discountCurve);
        nodeGradient = new double[pillars.size() + 1];

        String surface = CurveModel.surface(index);
        output = new CurveSlice(surfaceSlice(surface, CurveModel.SLICE), interpolation, instruments, notes);
        sensitivity = new NodeSensitivity(
                sensitivitySlice("sensitivity/" + surface, CurveModel.SLICE), pillars, quotes, discountQuotes.size());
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
        return instruments.pillars.stream().map(Pillar::date).toList();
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
        return quotes;
    }

    /** Adds {@code scale} times the derivative of a point's log discount factor to each of {@link #quotes}. */
    void addLogGradient(int point, double scale, double[] byQuote) {
        grid.addGradient(point, 1, clearedNodeGradient());
        gradients.carry(nodeGradient, scale, byQuote);
    }

    @Override
    protected boolean calibrate() {
        int first = firstMovedPillar();
        if (first == instruments.size() && !isCold()) {
            return false;
        }
        double unchangedTo = bootstrap.solve(spline == null ? first : 0);
        output.writeNotes(bootstrapped);
        if (instruments.numberNodes()) {
            grid.locate();
            output.writeDates(bootstrapped);
        }
        if (bootstrapped.size() == 0) {
            throw new CalibrationException(String.join(" ", slice().toSlice().notes()));
        }
        if (spline != null) {
            spline.solve(bootstrapped);
        } else {
            // A left-out instrument leaves its trial factors behind the last node.
            grid.refresh(Math.min(unchangedTo, nodes.time(nodes.size())));
        }
        jacobian.update();
        gradients.update();
        output.writeFactors(nodes);
        sensitivity.write(this);
        return true;
    }

    @Override
    protected @Nullable String doubtForDependants() {
        return output.doubt();
    }

    SliceBuffer slice() {
        return output.slice;
    }

    /** An array for a derivative to each node, which is reused. */
    double[] clearedNodeGradient() {
        Arrays.fill(nodeGradient, 0);
        return nodeGradient;
    }

    private int firstMovedPillar() {
        if (discountCurve != null && moved(discountCurve)) {
            return 0;
        }
        for (int k = 0; k < instruments.size(); k++) {
            List<Quote<?>> own = instruments.pillars.get(k).quotes();
            if (moved(own.get(0)) || moved(own.get(own.size() - 1))) {
                return k;
            }
        }
        return instruments.size();
    }
}
