package io.smilefeed.calibrators.tranche;

import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;

/** The Jacobian of a smile: a row per quote of the term, and a column per detachment that is matched. */
final class SmileSensitivity {
    final SliceBuffer slice;
    private final ColumnBuffer[] columns;

    SmileSensitivity(SliceBuffer slice, List<TrancheQuote> quotes) {
        this.slice = slice;
        slice.resize(quotes.size());
        slice.addTextColumn("quote")
                .fill(quotes.stream().map(TrancheQuote::name).toArray(String[]::new), 0);
        columns = quotes.stream()
                .map(quote -> slice.addNumberColumn(Decimals.plain(quote.detachment())))
                .toArray(ColumnBuffer[]::new);
    }

    /** The column of a quote's detachment, which is published only if the quote is matched. */
    ColumnBuffer column(int quote, boolean matched) {
        columns[quote].show(matched);
        return columns[quote];
    }
}
