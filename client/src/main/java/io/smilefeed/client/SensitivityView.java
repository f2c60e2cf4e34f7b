package io.smilefeed.client;

import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The derivatives of one slice's outputs to quotes, both in decimals. */
public final class SensitivityView extends View {
    private static final String QUOTE = "quote";

    private final Set<String> quotes = new LinkedHashSet<>();

    /** By output, and then by quote. */
    private final Map<String, Map<String, Double>> derivatives = new LinkedHashMap<>();

    /** A table that is too large for one message comes in several slices. */
    SensitivityView(List<SliceMessage> messages) {
        super(messages);
        for (Slice part : slices()) {
            List<String> keys = part.column(QUOTE).texts();
            quotes.addAll(keys);
            for (Column column : part.table()) {
                if (column.type() == Column.Type.NUMBER && !column.name().equals(QUOTE)) {
                    Map<String, Double> byQuote = derivatives.computeIfAbsent(column.name(), output -> new HashMap<>());
                    for (int row = 0; row < keys.size(); row++) {
                        byQuote.put(keys.get(row), column.number(row));
                    }
                }
            }
        }
    }

    /** The keys of the quotes. */
    public List<String> quotes() {
        return List.copyOf(quotes);
    }

    /** The names of the outputs, such as {@code rho}, a cap term or a curve node's date. */
    public List<String> outputs() {
        return List.copyOf(derivatives.keySet());
    }

    /** The derivative of one of the {@link #outputs} to one of the {@link #quotes}. */
    public double derivative(String output, String quote) {
        double derivative = derivatives.getOrDefault(output, Map.of()).getOrDefault(quote, Double.NaN);
        if (Double.isNaN(derivative)) {
            String lack = !derivatives.containsKey(output)
                    ? "output " + output
                    : !quotes.contains(quote) ? "quote " + quote : "derivative of " + output + " to " + quote;
            throw new IllegalArgumentException(slice().key() + " has no " + lack + ". " + String.join(" ", notes()));
        }
        return derivative;
    }
}
