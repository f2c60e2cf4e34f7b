package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;
import java.util.List;

/** Publishes the derivatives of one cap term's smiles to the curve quotes, with the cap quotes held. */
public final class CapletTermCurveRisk extends Node {
    private static final String PREFIX = "curve-sensitivity/";

    private final CapletTerm source;
    private final CurveQuoteRows inputs;
    private final SliceBuffer slice;

    private CapletTermCurveRisk(CapletTerm source, CurveQuoteRows inputs) {
        this.source = source;
        this.inputs = inputs;
        slice = sensitivitySlice(PREFIX + source.surface.surface(), source.surface.name());
        inputs.rows.head(slice);
        for (int row = 0; row < source.caplets.length; row++) {
            slice.addNumberColumn("forward@" + source.fixingDate(row));
            for (int output = 0; output < Smile.BETA; output++) {
                slice.addNumberColumn(Smile.OUTPUTS.get(output) + "@" + source.fixingDate(row));
            }
        }
        if (source.smiles.settings.fitsBeta()) {
            slice.addNumberColumn("beta");
        }
    }

    /** Declares one for each cap term in the plan. */
    public static void declare(Plan plan) {
        for (CapletTerm term : plan.all(CapletTerm.class)) {
            CurveQuoteRows inputs = CurveQuoteRows.declare(plan, term.smiles);
            plan.node(PREFIX + term.id(), List.of(term, inputs), () -> new CapletTermCurveRisk(term, inputs));
        }
    }

    @Override
    protected boolean calibrate() {
        if (!moved(source)) {
            return false;
        }
        slice.copyNotes(source.surface);
        int column = 1;
        for (CapletSmile caplet : source.caplets) {
            inputs.addForward(caplet.index, 1, cleared(column++));
            for (int output = 0; output < Smile.BETA; output++) {
                inputs.derivatives.add(caplet, output, 1, cleared(column++));
            }
        }
        if (column < slice.columnCount()) {
            inputs.derivatives.add(source.caplets[0], Smile.BETA, 1, cleared(column));
        }
        return true;
    }

    private double[] cleared(int column) {
        double[] numbers = slice.columnAt(column).array();
        Arrays.fill(numbers, 0);
        return numbers;
    }
}
