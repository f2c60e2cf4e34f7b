package io.smilefeed.core;

import java.util.List;
import java.util.Optional;

/**
 * One immutable piece of a surface, such as the caplets of one strike. Every model publishes this shape.
 *
 * @param surface the surface, as {@code caplet/EUR-EURIBOR-6M}
 * @param name the slice within it, as {@code 0.02}; it never holds a slash
 * @param status how far the numbers can be trusted
 * @param notes sentences that name each doubt and its cause
 * @param values the scalars, each a column of one row
 * @param table columns of equal length
 */
public record Slice(
        String surface, String name, Status status, List<String> notes, List<Column> values, List<Column> table) {
    public Slice {
        notes = List.copyOf(notes);
        values = List.copyOf(values);
        table = List.copyOf(table);
    }

    /** The Kafka key: {@code <surface>/<slice>}. */
    public String key() {
        return surface + "/" + name;
    }

    /** The length of the table's columns. */
    public int rows() {
        return table.isEmpty() ? 0 : table.get(0).size();
    }

    public Optional<Column> findValue(String value) {
        return find(values, value);
    }

    public Optional<Column> findColumn(String column) {
        return find(table, column);
    }

    /** A scalar number, which must be present. */
    public double number(String value) {
        return findValue(value).orElseThrow(() -> lacks("value", value)).number(0);
    }

    /** A scalar text, which must be present. */
    public String text(String value) {
        return findValue(value).orElseThrow(() -> lacks("value", value)).text(0);
    }

    /** A column of the table, which must be present. */
    public Column column(String column) {
        return findColumn(column).orElseThrow(() -> lacks("column", column));
    }

    private static Optional<Column> find(List<Column> columns, String wanted) {
        return columns.stream().filter(column -> column.name().equals(wanted)).findFirst();
    }

    private IllegalArgumentException lacks(String kind, String wanted) {
        return new IllegalArgumentException(
                key() + " has no " + kind + " " + wanted + " (status " + status.label() + ", notes " + notes + ")");
    }
}
