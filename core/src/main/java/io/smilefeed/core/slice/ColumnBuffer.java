package io.smilefeed.core.slice;

import io.smilefeed.core.Column;
import java.util.Arrays;

/** A column of a {@link SliceBuffer}, or one of its values, which is a column of one row. Owned by one thread. */
public final class ColumnBuffer {
    private static final double[] NO_NUMBERS = {};
    private static final String[] NO_TEXTS = {};

    private final String name;
    private final Column.Type type;
    private double[] numbers = NO_NUMBERS;
    private String[] texts = NO_TEXTS;
    private int size;
    private boolean shown = true;
    private long revision;

    ColumnBuffer(String name, Column.Type type, int size) {
        this.name = name;
        this.type = type;
        resize(size);
    }

    public String name() {
        return name;
    }

    public Column.Type type() {
        return type;
    }

    public int size() {
        return size;
    }

    /** In a published slice, grows whenever the content changes, so that an encoder can keep the bytes it made. */
    public long revision() {
        return revision;
    }

    /** A hidden column is left out of the published slice. */
    public void show(boolean shown) {
        this.shown = shown;
    }

    public boolean shown() {
        return shown;
    }

    /** Whether another column of this type has the same content, bit for bit. */
    public boolean holdsTheSameAs(ColumnBuffer other) {
        return type == Column.Type.TEXT
                ? Arrays.equals(texts, 0, size, other.texts, 0, other.size)
                : Arrays.equals(numbers, 0, size, other.numbers, 0, other.size);
    }

    public double number(int row) {
        return numbers[row];
    }

    public String text(int row) {
        return texts[row];
    }

    public boolean flag(int row) {
        return numbers[row] != 0;
    }

    /** The live array behind a column of numbers. It may be longer than the column, and is replaced when that grows. */
    public double[] array() {
        return numbers;
    }

    public void set(double number) {
        numbers[0] = number;
    }

    public void set(String text) {
        texts[0] = text;
    }

    public void set(int row, double number) {
        numbers[row] = number;
    }

    public void set(int row, String text) {
        texts[row] = text;
    }

    public void set(int row, boolean flag) {
        numbers[row] = flag ? 1 : 0;
    }

    /** Fills the column from the source, starting at an index of the source. */
    public void fill(double[] source, int from) {
        System.arraycopy(source, from, numbers, 0, size);
    }

    /** Fills the column from the source, starting at an index of the source. */
    public void fill(String[] source, int from) {
        System.arraycopy(source, from, texts, 0, size);
    }

    void resize(int rows) {
        size = rows;
        if (type == Column.Type.TEXT && rows > texts.length) {
            int filled = texts.length;
            texts = Arrays.copyOf(texts, rows);
            Arrays.fill(texts, filled, rows, "");
        } else if (type != Column.Type.TEXT && rows > numbers.length) {
            numbers = Arrays.copyOf(numbers, rows);
        }
    }

    /** Takes the other's content, and says whether that changed anything. */
    boolean copyFrom(ColumnBuffer other) {
        if (holdsTheSameAs(other)) {
            return false;
        }
        resize(other.size);
        if (type == Column.Type.TEXT) {
            fill(other.texts, 0);
        } else {
            fill(other.numbers, 0);
        }
        revision++;
        return true;
    }

    static ColumnBuffer of(Column column) {
        ColumnBuffer buffer = new ColumnBuffer(column.name(), column.type(), column.size());
        for (int row = 0; row < column.size(); row++) {
            switch (column.type()) {
                case NUMBER -> buffer.set(row, column.number(row));
                case TEXT -> buffer.set(row, column.text(row));
                case FLAG -> buffer.set(row, column.flag(row));
            }
        }
        return buffer;
    }

    Column toColumn() {
        return switch (type) {
            case NUMBER -> Column.ofNumbers(name, Arrays.copyOf(numbers, size));
            case TEXT -> Column.ofTexts(name, Arrays.asList(texts).subList(0, size));
            case FLAG -> {
                boolean[] flags = new boolean[size];
                for (int row = 0; row < size; row++) {
                    flags[row] = flag(row);
                }
                yield Column.ofFlags(name, flags);
            }
        };
    }
}
