package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.smile.GreeksTable;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** Publishes the Greeks of the caplets that one cap term adds. */
public final class CapletGreeks extends Node {
    private final CapletTerm source;
    private final SliceBuffer slice;
    private final String[] dates;
    private final ColumnBuffer fixingDates;
    private final GreeksTable table;

    private CapletGreeks(CapletTerm source) {
        this.source = source;
        slice = sensitivitySlice(GreeksTable.PREFIX + source.surface.surface(), source.surface.name());
        slice.addText("volType").set(source.smiles.volType.label());
        dates = IntStream.range(0, source.caplets.length)
                .mapToObj(source::fixingDate)
                .toArray(String[]::new);
        fixingDates = slice.addTextColumn("fixingDate");
        table = new GreeksTable(slice);
    }

    /** Declares one for each cap term in the plan. */
    public static void declare(Plan plan) {
        for (CapletTerm term : plan.all(CapletTerm.class)) {
            plan.node(GreeksTable.PREFIX + term.id(), List.of(term), () -> new CapletGreeks(term));
        }
    }

    @Override
    protected boolean calibrate() {
        StrikeColumns columns = source.smiles.columns;
        slice.copyNotes(source.surface);
        int rows = 0;
        for (CapletSmile caplet : source.caplets) {
            rows += caplet.quoted.count;
        }
        slice.resize(rows);
        double origin = columns.origin(source.term);
        for (int i = 0, row = 0; i < dates.length; i++) {
            CapletSmile caplet = source.caplets[i];
            table.write(row, caplet.smile, caplet.quoted, columns.schedule.weights()[caplet.index]);
            for (int k = 0; k < caplet.quoted.count; k++, row++) {
                fixingDates.set(row, dates[i]);
                table.setStrike(row, origin + columns.strips[caplet.quoted.sources[k]].strike());
            }
        }
        return true;
    }
}
