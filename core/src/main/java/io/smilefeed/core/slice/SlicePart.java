package io.smilefeed.core.slice;

import io.smilefeed.core.Column;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@link SliceBuffer}, or its table. It knows which columns have been written since it was last copied,
 * so that the next copy to the same place reads only those.
 */
final class SlicePart {
    private static final ColumnBuffer[] NONE = {};

    /** The columns from here on share one bit. */
    private static final int LAST_BIT = Long.SIZE - 1;

    private ColumnBuffer[] columns = NONE;

    /** A bit for each column that has been written since the last copy, to here or from here. */
    private long written;

    /** A bit for each column whose array has been handed out, and so may be written unseen. */
    private long lent;

    // The two ends of the last copy. A change of headings at either end cuts the link.
    private @Nullable SlicePart source;
    private @Nullable SlicePart copy;

    int count() {
        return columns.length;
    }

    ColumnBuffer at(int position) {
        return columns[position];
    }

    ColumnBuffer add(String name, Column.Type type, int rows) {
        unlink();
        columns = Arrays.copyOf(columns, columns.length + 1);
        return put(columns.length - 1, name, type, rows);
    }

    void resize(int rows) {
        for (ColumnBuffer column : columns) {
            column.resize(rows);
        }
    }

    void markWritten(long bit) {
        written |= bit;
    }

    void markLent(long bit) {
        lent |= bit;
    }

    /** Makes the next copy, to here or from here, look at everything. */
    void unlink() {
        source = null;
        copy = null;
    }

    /** Takes the columns that the other shows, and says whether that changed anything. */
    @SuppressWarnings("ReferenceEquality")
    boolean copyFrom(SlicePart other) {
        if (other == this) {
            return false;
        }
        boolean linked = source == other && other.copy == this && written == 0;
        boolean changed = linked ? other.copyWritten() : copyAll(other);
        written = 0;
        copy = null;
        return changed;
    }

    /** Whether the columns that it shows are headed as all those of the other. */
    boolean hasHeadingsOf(SlicePart published) {
        int count = 0;
        for (ColumnBuffer column : columns) {
            if (column.shown() && (count == published.count() || !column.hasHeadingOf(published.at(count++)))) {
                return false;
            }
        }
        return count == published.count();
    }

    List<Column> freeze() {
        return Arrays.stream(columns)
                .filter(ColumnBuffer::shown)
                .map(ColumnBuffer::toColumn)
                .toList();
    }

    private boolean copyWritten() {
        boolean changed = false;
        for (long bits = written | lent; bits != 0; bits &= bits - 1) {
            int first = Long.numberOfTrailingZeros(bits);
            for (int i = first; i < columns.length && (i == first || first == LAST_BIT); i++) {
                changed |= columns[i].copyAgain();
            }
        }
        written = 0;
        return changed;
    }

    private boolean copyAll(SlicePart other) {
        boolean changed = !other.hasHeadingsOf(this);
        if (changed) {
            takeHeadings(other);
        }
        int count = 0;
        for (ColumnBuffer column : other.columns) {
            changed |= column.copyTo(column.shown() ? columns[count++] : null);
        }
        source = other;
        // An empty buffer stays untouched, so that threads may share one.
        if (other.count() > 0) {
            other.copy = this;
            other.source = null;
            other.written = 0;
        }
        return changed;
    }

    /** A column that keeps its heading and its place is kept, with its revision. */
    private void takeHeadings(SlicePart other) {
        int count = 0;
        columns = Arrays.copyOf(columns, other.count());
        for (ColumnBuffer column : other.columns) {
            if (column.shown()) {
                if (columns[count] == null || !column.hasHeadingOf(columns[count])) {
                    put(count, column.name(), column.type(), 0);
                }
                count++;
            }
        }
        columns = Arrays.copyOf(columns, count);
    }

    private ColumnBuffer put(int position, String name, Column.Type type, int rows) {
        columns[position] = new ColumnBuffer(this, 1L << Math.min(position, LAST_BIT), name, type, rows);
        return columns[position];
    }
}
