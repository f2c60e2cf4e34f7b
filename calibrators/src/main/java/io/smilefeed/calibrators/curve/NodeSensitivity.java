package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;

/** Writes a slice of the derivatives of a curve's zero rates: a row per quote, and a column per node's date. */
final class NodeSensitivity {
    private final SliceBuffer slice;
    private final ColumnBuffer[] columns;
    private final int firstQuote;

    /** Covers the curve's quotes from the given one on. */
    NodeSensitivity(SliceBuffer slice, List<Pillar> pillars, List<Quote<?>> quotes, int firstQuote) {
        this.slice = slice;
        this.firstQuote = firstQuote;
        slice.resize(quotes.size() - firstQuote);
        slice.addTextColumn("quote").fill(quotes.stream().map(Quote::name).toArray(String[]::new), firstQuote);
        columns = pillars.stream()
                .map(pillar -> slice.addNumberColumn(pillar.date().toString()))
                .toArray(ColumnBuffer[]::new);
    }

    void write(Curve curve) {
        slice.copyNotes(curve.slice());
        for (int k = 0, node = 0; k < columns.length; k++) {
            columns[k].show(curve.instruments.isMatched(k));
            if (curve.instruments.isMatched(k)) {
                node++;
                double[] byQuote = curve.gradients.ofNode(node, firstQuote == 0);
                double perLog = -1 / curve.nodeTime(node);
                double[] column = columns[k].array();
                for (int row = 0, rows = slice.rows(); row < rows; row++) {
                    column[row] = perLog * byQuote[firstQuote + row] + 0.0; // no negative zeros
                }
            }
        }
    }
}
