package io.smilefeed.calibrators.sabr;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.stream.IntStream;

/** Publishes the Greeks of the caplets that one cap term adds. */
final class CapletGreeks extends Node {
    private final CapletTerm source;
    private final SliceBuffer slice;
    private final String[] dates;
    private final ColumnBuffer fixingDates;
    private final GreeksTable table;

    CapletGreeks(CapletTerm source) {
        this.source = source;
        slice = sensitivitySlice(GreeksModel.NAME + "/" + source.surface.surface(), source.surface.name());
        slice.addText("volType").set(source.smiles.volType.label());
        dates = IntStream.range(0, source.caplets.length)
                .mapToObj(source::fixingDate)
                .toArray(String[]::new);
        fixingDates = slice.addTextColumn("fixingDate");
        table = new GreeksTable(slice);
    }

    @Override
    protected boolean calibrate() {
        StrikeColumns columns = source.smiles.columns;
        slice.copyNotes(source.surface);
        int rows = 0;
        for (Caplet caplet : source.caplets) {
            rows += caplet.quoted.count;
        }
        slice.resize(rows);
        double origin = columns.origin(source.term);
        for (int i = 0, row = 0; i < dates.length; i++) {
            Caplet caplet = source.caplets[i];
            table.write(row, caplet.smile, caplet.quoted, columns.schedule.weights()[caplet.index]);
            for (int k = 0; k < caplet.quoted.count; k++, row++) {
                fixingDates.set(row, dates[i]);
                table.setStrike(row, origin + columns.strips[caplet.quoted.sources[k]].strike());
            }
        }
        return true;
    }
}
