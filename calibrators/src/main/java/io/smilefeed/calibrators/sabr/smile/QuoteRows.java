package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The union of several lists of quotes, as the rows of a table of derivatives. */
public final class QuoteRows {
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> rows = new HashMap<>();

    /** Gives a row to each quote that has none, and returns the rows of all of them. */
    public int[] include(List<? extends Quote<?>> quotes) {
        for (Quote<?> quote : quotes) {
            if (rows.putIfAbsent(quote.name(), names.size()) == null) {
                names.add(quote.name());
            }
        }
        return quotes.stream()
                .mapToInt(quote -> Objects.requireNonNull(rows.get(quote.name())))
                .toArray();
    }

    public int size() {
        return names.size();
    }

    public String name(int row) {
        return names.get(row);
    }

    /** Gives an empty slice these rows and its {@code quote} column. */
    public void head(SliceBuffer slice) {
        slice.resize(size());
        slice.addTextColumn("quote").fill(names.toArray(String[]::new), 0);
    }

    /** Adds a multiple of a gradient, whose quotes have these rows, to a column. */
    public static void add(double scale, double[] gradient, int[] rows, double[] column) {
        for (int i = 0; scale != 0 && i < rows.length; i++) {
            column[rows[i]] += scale * gradient[i];
        }
    }
}
