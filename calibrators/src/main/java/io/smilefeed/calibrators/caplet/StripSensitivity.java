package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;

/** Writes a slice of a strip's derivatives: a row for each quote, and a column for the last caplet of each cap term. */
final class StripSensitivity {
    private final SliceBuffer slice;
    private final CapletStrip strip;
    private final Tangents tangents;
    private final ColumnBuffer[] columns;
    private final int[] counts;
    /** By column, the strip's own cap of that term, or -1 if the term is the other tenor's. */
    private final int[] caps;
    /** Whether the tangents' rows are the columns themselves. In a pair, a term can end inside the other tenor's cap. */
    private final boolean inPlace;

    StripSensitivity(SliceBuffer slice, CapletStrip strip, List<Quote<?>> quotes, Tangents tangents) {
        this.tangents = tangents;
        this.slice = slice;
        this.strip = strip;
        slice.resize(quotes.size());
        slice.addTextColumn("quote").fill(quotes.stream().map(Quote::name).toArray(String[]::new), 0);
        List<Term> terms = strip.outputTerms;
        columns = terms.stream()
                .map(term -> slice.addNumberColumn(term.toString()))
                .toArray(ColumnBuffer[]::new);
        counts = terms.stream().mapToInt(strip.pricer.schedule::count).toArray();
        caps = terms.stream().mapToInt(strip.column.terms()::indexOf).toArray();
        inPlace = terms.equals(strip.column.terms());
        for (int k = 0; inPlace && k < columns.length; k++) {
            tangents.keepVolIn(counts[k] - 1, columns[k].array());
        }
    }

    /** A cap that is left out has no column. */
    void write(SliceBuffer surface) {
        slice.copyNotes(surface);
        int size = strip.size();
        boolean[] matched = strip.stripper.matched;
        for (int k = 0; k < columns.length; k++) {
            boolean shown = counts[k] <= size && (caps[k] < 0 || matched[caps[k]]);
            columns[k].show(shown);
            if (shown && !inPlace) {
                columns[k].fill(tangents.vol(counts[k] - 1), 0);
            }
        }
    }
}
