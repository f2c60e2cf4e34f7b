package io.smilefeed.calibrators.sabr.swaption;

import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.smile.FittedSmile;
import io.smilefeed.calibrators.sabr.smile.QuoteRows;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.calibrators.sabr.smile.SabrSettings;
import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.calibrators.sabr.smile.VolSlopes;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Publishes the derivatives of one swaption smile to the curve quotes, with its vol quotes held at their offsets. The
 * curve reaches its parameters through its own forward, and where it borrows through its neighbours' too.
 */
public final class SwaptionCurveRisk extends Node {
    private static final String PREFIX = "curve-sensitivity/";

    private final SwaptionSmile source;
    private final SliceBuffer slice;
    private final ColumnBuffer forward;
    private final ColumnBuffer annuity;
    private final ColumnBuffer shift;
    private final ColumnBuffer[] outputs;
    private final int[] ownRows;
    private final int[][] neighbourRows;
    private final double[] gradient;
    private final double[] moves = new double[Smile.OUTPUTS.size()];
    private final VolSlopes slopes = new VolSlopes();

    /** The neighbours are those whose forwards can matter. */
    private SwaptionCurveRisk(SwaptionSmile source, List<SwaptionSmile.Neighbour> neighbours, boolean fitsBeta) {
        this.source = source;
        QuoteRows rows = new QuoteRows();
        ownRows = rows.include(source.underlying.curves.quotes());
        neighbourRows = neighbours.stream()
                .map(neighbour -> rows.include(neighbour.fit().underlying.curves.quotes()))
                .toArray(int[][]::new);
        gradient = new double[rows.size()];
        slice = sensitivitySlice(PREFIX + source.slices.surface.surface(), source.slices.surface.name());
        rows.head(slice);
        forward = slice.addNumberColumn("forward");
        annuity = slice.addNumberColumn("annuity");
        outputs = Smile.OUTPUTS.stream().map(slice::addNumberColumn).toArray(ColumnBuffer[]::new);
        outputs[Smile.BETA].show(fitsBeta);
        shift = slice.addNumberColumn("shift");
        shift.show(source.fit.shift.isAutomatic());
    }

    /** Declares one for each swaption smile in the plan. */
    public static void declare(Plan plan) {
        boolean fitsBeta = SabrSettings.of(plan.settings()).fitsBeta();
        for (SwaptionSmile smile : plan.all(SwaptionSmile.class)) {
            List<SwaptionSmile.Neighbour> neighbours = smile.fit.invariant ? List.of() : smile.neighbours;
            Set<Node> inputs = new LinkedHashSet<>(List.of(smile));
            inputs.addAll(smile.underlying.curves.nodes());
            neighbours.forEach(
                    neighbour -> inputs.addAll(neighbour.fit().underlying.curves.nodes()));
            plan.node(
                    PREFIX + smile.id(), List.copyOf(inputs), () -> new SwaptionCurveRisk(smile, neighbours, fitsBeta));
        }
    }

    @Override
    protected boolean needs(Node input) {
        return input.equals(source);
    }

    @Override
    protected boolean calibrate() {
        slice.copyNotes(source.slices.surface);
        SwaptionFit fit = source.fit;
        if (fit.invariant && !curveMoved()) {
            return true;
        }
        for (int column = 1; column < slice.columnCount(); column++) {
            Arrays.fill(slice.columnAt(column).array(), 0);
        }
        fit.underlying.swap.addAnnuityGradient(1, annuity.array());
        fit.underlying.swap.addRateGradient(1, forward.array());
        if (fit.invariant) {
            return true;
        }
        FittedSmile fitted = fit.fitted();
        if (fitted != null) {
            double shiftMove = fit.shiftByForward();
            fitted.byRates(1 + shiftMove, 1 + shiftMove, moves);
            add(fit, ownRows, shiftMove);
        } else {
            addBorrowed();
        }
        return true;
    }

    private boolean curveMoved() {
        IndexCurves curves = source.underlying.curves;
        return moved(curves.forecast()) || moved(curves.discount());
    }

    private void addBorrowed() {
        SwaptionFit fit = source.fit;
        boolean ownShift = source.smile.shift == fit.shift.value(fit.lowestStrike());
        double shiftMove = ownShift ? fit.shiftByForward() : 0;
        Arrays.fill(moves, 0);
        rematch(1 + shiftMove);
        add(fit, ownRows, shiftMove);
        for (int i = 0; i < neighbourRows.length; i++) {
            SwaptionSmile.Neighbour neighbour = source.neighbours.get(i);
            FittedSmile lender = neighbour.fit().fitted();
            if (lender != null) {
                double share = source.borrowing.share(neighbour.weight());
                double lenderShiftMove = neighbour.fit().shiftByForward();
                lender.byRates(1 + lenderShiftMove, 1 + lenderShiftMove, moves);
                moves[Smile.RHO] *= share;
                moves[Smile.BETA] *= share;
                moves[Smile.NU] *= source.borrowing.nuShare(neighbour.weight(), lender.smile, source.smile);
                shiftMove = ownShift ? 0 : share * lenderShiftMove;
                rematch(shiftMove);
                add(neighbour.fit(), neighbourRows[i], shiftMove);
            }
        }
    }

    /** Completes the moves of rho, nu, beta and the shifted rates with those of alpha and the ATM vol. */
    private void rematch(double rateMove) {
        QuotedSmile quoted = source.fit.quoted;
        double offset = quoted.offsets[quoted.nearest()];
        moves[Smile.ALPHA] = 0;
        moves[Smile.ALPHA] = -slopes.at(source.smile, offset).along(moves, rateMove) / slopes.byAlpha;
        moves[Smile.ATM_VOL] = offset == 0 ? 0 : slopes.at(source.smile, 0).along(moves, rateMove);
    }

    /** Adds the moves, which are per unit of one fit's forward. */
    private void add(SwaptionFit cause, int[] rows, double shiftMove) {
        Arrays.fill(gradient, 0);
        cause.underlying.swap.addRateGradient(1, gradient);
        for (int output = 0; output < outputs.length; output++) {
            QuoteRows.add(moves[output], gradient, rows, outputs[output].array());
        }
        QuoteRows.add(shiftMove, gradient, rows, shift.array());
    }
}
