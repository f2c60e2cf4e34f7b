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
    private final ColumnBuffer[] columns;
    private final int[] counts;
    /** By column, the strip's own cap of that term, or -1 if the term is the other tenor's. */
    private final int[] caps;
    /** By column, the stamp of the derivatives that it holds. Those to curve quotes can change under one stamp. */
    private final long[] written;

    StripSensitivity(SliceBuffer slice, CapletStrip strip, List<Quote<?>> quotes) {
        this.slice = slice;
        this.strip = strip;
        slice.resize(quotes.size());
        slice.addTextColumn("quote").fill(quotes.stream().map(Quote::name).toArray(String[]::new), 0);
        List<Term> terms = strip.outputTerms;
        columns = terms.stream()
                .map(term -> slice.addNumberColumn(term.toString()))
                .toArray(ColumnBuffer[]::new);
        written = new long[columns.length];
        counts = terms.stream().mapToInt(strip.pricer.schedule::count).toArray();
        caps = terms.stream().mapToInt(strip.column.terms()::indexOf).toArray();
    }

    /** A cap that is left out has no column. */
    void write(Tangents tangents, SliceBuffer surface) {
        slice.copyNotes(surface);
        int size = strip.size();
        boolean[] matched = strip.stripper.matched;
        for (int k = 0; k < columns.length; k++) {
            boolean shown = counts[k] <= size && (caps[k] < 0 || matched[caps[k]]);
            columns[k].show(shown);
            long stamp = tangents.curve == null ? tangents.volStamp(counts[k] - 1) : Rows.UNSTAMPED;
            if (shown && (stamp == Rows.UNSTAMPED || stamp != written[k])) {
                columns[k].fill(tangents.vol(counts[k] - 1), 0);
                written[k] = stamp;
            }
        }
    }
}
