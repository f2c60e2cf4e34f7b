package io.smilefeed.calibrators.fit;

import io.smilefeed.core.slice.SliceBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Derivatives with a row per quote and a column per output. A long table goes on in slices named .2, .3 and so on. */
public final class SensitivityTable {
    /** At up to 25 bytes each, this many keep a message well under Kafka's limit of 1 MiB. */
    private static final int MAX_NUMBERS_PER_SLICE = 30_000;

    private final List<SliceBuffer> pages = new ArrayList<>();
    private final Map<String, Integer> rows = new HashMap<>();
    private final int rowsPerPage;

    /**
     * Declares the slices. Call it from a node's constructor.
     *
     * @param declare makes the sensitivity slice of a name
     */
    public SensitivityTable(
            Function<String, SliceBuffer> declare, String name, List<String> quotes, List<String> outputs) {
        quotes.forEach(quote -> rows.put(quote, rows.size()));
        rowsPerPage = Math.max(1, MAX_NUMBERS_PER_SLICE / outputs.size());
        for (int first = 0; first < quotes.size(); first += rowsPerPage) {
            SliceBuffer page = declare.apply(pages.isEmpty() ? name : name + "." + (pages.size() + 1));
            page.resize(Math.min(rowsPerPage, quotes.size() - first));
            page.addTextColumn("quote").fill(quotes.toArray(String[]::new), first);
            outputs.forEach(page::addNumberColumn);
            pages.add(page);
        }
    }

    /** Takes the surface's status and notes, and sets every derivative to 0, as that to a quote left out is. */
    public void reset(SliceBuffer surface) {
        for (SliceBuffer page : pages) {
            page.copyNotes(surface);
            for (int column = 1; column < page.columnCount(); column++) {
                Arrays.fill(page.columnAt(column).array(), 0);
            }
        }
    }

    /** Adds a multiple of some derivatives, one per output, to a quote's row. */
    public void add(String quote, double scale, double[] derivatives) {
        int row = Objects.requireNonNull(rows.get(quote));
        for (int output = 0; output < derivatives.length; output++) {
            pages.get(row / rowsPerPage).columnAt(1 + output).array()[row % rowsPerPage] += scale * derivatives[output];
        }
    }
}
