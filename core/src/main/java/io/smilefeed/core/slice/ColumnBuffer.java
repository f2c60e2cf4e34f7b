package io.smilefeed.core.slice;

import io.smilefeed.core.Column;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column of a {@link SliceBuffer}, or one of its values, which is a column of one row. Owned by one thread. */
public final class ColumnBuffer {
    private static final double[] NO_NUMBERS = {};
    private static final String[] NO_TEXTS = {};

    private final SlicePart owner;
    private final long bit;
    private final String name;
    private final Column.Type type;
    private double[] numbers = NO_NUMBERS;
    private String[] texts = NO_TEXTS;
    private int size;
    private boolean shown = true;
    private boolean lent;
    private long revision;

    /** Where it was last copied to, or null if it was hidden then. */
    private @Nullable ColumnBuffer copy;

    /** The bit stands for it when it tells its owner of a write. */
    ColumnBuffer(SlicePart owner, long bit, String name, Column.Type type, int size) {
        this.owner = owner;
        this.bit = bit;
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
        if (shown != this.shown) {
            this.shown = shown;
            owner.unlink();
        }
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

    /**
     * The live array behind a column of numbers. It may be longer than the column, and is replaced when that grows. From
     * now on every copy compares the column, so prefer {@code set} and {@code fill} for one that seldom changes.
     */
    public double[] array() {
        if (!lent) {
            lent = true;
            owner.markLent(bit);
        }
        return numbers;
    }

    public void set(double number) {
        if (Double.compare(numbers[0], number) != 0) {
            set(0, number);
        }
    }

    public void set(String text) {
        set(0, text);
    }

    public void set(int row, double number) {
        numbers[row] = number;
        owner.markWritten(bit);
    }

    public void set(int row, String text) {
        if (!text.equals(texts[row])) {
            texts[row] = text;
            owner.markWritten(bit);
        }
    }

    public void set(int row, boolean flag) {
        set(row, flag ? 1.0 : 0.0);
    }

    /** Fills the column from the source, starting at an index of the source. */
    public void fill(double[] source, int from) {
        System.arraycopy(source, from, numbers, 0, size);
        owner.markWritten(bit);
    }

    /** Fills the column from the source, starting at an index of the source. */
    public void fill(String[] source, int from) {
        System.arraycopy(source, from, texts, 0, size);
        owner.markWritten(bit);
    }

    void resize(int rows) {
        size = rows;
        owner.markWritten(bit);
        if (type == Column.Type.TEXT && rows > texts.length) {
            int filled = texts.length;
            texts = Arrays.copyOf(texts, rows);
            Arrays.fill(texts, filled, rows, "");
        } else if (type != Column.Type.TEXT && rows > numbers.length) {
            numbers = Arrays.copyOf(numbers, rows);
        }
    }

    boolean hasHeadingOf(ColumnBuffer other) {
        return type == other.type && name.equals(other.name);
    }

    /** Copies its content to a column, or with null to none, and says whether that changed anything. */
    boolean copyTo(@Nullable ColumnBuffer target) {
        copy = target;
        return copyAgain();
    }

    boolean copyAgain() {
        ColumnBuffer target = copy;
        if (target == null) {
            return false;
        }
        if (size == 1 && target.size == 1 && type != Column.Type.TEXT) { // a value, which is quicker without a loop
            if (Double.compare(target.numbers[0], numbers[0]) == 0) {
                return false;
            }
            target.numbers[0] = numbers[0];
        } else if (holdsTheSameAs(target)) {
            return false;
        } else if (size == target.size && type != Column.Type.TEXT) {
            System.arraycopy(numbers, 0, target.numbers, 0, size);
        } else {
            target.resize(size);
            if (type == Column.Type.TEXT) {
                target.fill(texts, 0);
            } else {
                target.fill(numbers, 0);
            }
        }
        target.revision++;
        return true;
    }

    void fill(Column column) {
        for (int row = 0; row < size; row++) {
            switch (type) {
                case NUMBER -> set(row, column.number(row));
                case TEXT -> set(row, column.text(row));
                case FLAG -> set(row, column.flag(row));
            }
        }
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
