package io.smilefeed.client;

import io.smilefeed.core.Column;
import io.smilefeed.core.SliceMessage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The derivatives of one slice's outputs to quotes, both in decimals. */
public final class SensitivityView extends View {
    private static final String QUOTE = "quote";

    private final Map<String, Integer> rows = new HashMap<>();
    private final Map<String, Column> columns = new LinkedHashMap<>();

    SensitivityView(List<SliceMessage> messages) {
        super(messages);
        for (int row = 0; row < slice().rows(); row++) {
            rows.put(quotes().get(row), row);
        }
        slice().table().stream()
                .filter(column ->
                        column.type() == Column.Type.NUMBER && !column.name().equals(QUOTE))
                .forEach(column -> columns.put(column.name(), column));
    }

    /** The keys of the quotes. */
    public List<String> quotes() {
        return slice().column(QUOTE).texts();
    }

    /** The names of the outputs, such as {@code rho}, a cap term or a curve node's date. */
    public List<String> outputs() {
        return List.copyOf(columns.keySet());
    }

    /** The derivative of one of the {@link #outputs} to one of the {@link #quotes}. */
    public double derivative(String output, String quote) {
        Integer row = rows.get(quote);
        Column column = columns.get(output);
        if (row == null || column == null) {
            throw new IllegalArgumentException(slice().key() + " has no "
                    + (row == null ? "quote " + quote : "output " + output + "; it has " + outputs()));
        }
        if (Double.isNaN(column.number(row))) {
            throw new IllegalArgumentException(slice().key() + " has no derivative of " + output + " to " + quote + ". "
                    + String.join(" ", notes()));
        }
        return column.number(row);
    }
}
