package io.smilefeed.core.slice;

import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import java.util.ArrayList;
import java.util.List;

/**
 * A slice that is written in place. Its columns are declared once; after that, filling it, noting a doubt and
 * copying it allocate nothing. Owned by one thread.
 */
public final class SliceBuffer {
    private final String surface;
    private final String name;
    private final String key;
    private final List<ColumnBuffer> values = new ArrayList<>();
    private final List<ColumnBuffer> table = new ArrayList<>();
    private final List<StringBuilder> notes = new ArrayList<>();
    private int noteCount;
    private int rows;
    private Status status = Status.OK;

    public SliceBuffer(String surface, String name) {
        this.surface = surface;
        this.name = name;
        this.key = surface + "/" + name;
    }

    public static SliceBuffer of(Slice slice) {
        SliceBuffer buffer = new SliceBuffer(slice.surface(), slice.name());
        buffer.status = slice.status();
        buffer.rows = slice.rows();
        slice.notes().forEach(note -> buffer.note().append(note));
        slice.values().forEach(value -> buffer.values.add(ColumnBuffer.of(value)));
        slice.table().forEach(column -> buffer.table.add(ColumnBuffer.of(column)));
        return buffer;
    }

    public ColumnBuffer addNumber(String value) {
        return add(values, new ColumnBuffer(value, Column.Type.NUMBER, 1));
    }

    public ColumnBuffer addText(String value) {
        return add(values, new ColumnBuffer(value, Column.Type.TEXT, 1));
    }

    public ColumnBuffer addNumberColumn(String column) {
        return add(table, new ColumnBuffer(column, Column.Type.NUMBER, rows));
    }

    public ColumnBuffer addTextColumn(String column) {
        return add(table, new ColumnBuffer(column, Column.Type.TEXT, rows));
    }

    public ColumnBuffer addFlagColumn(String column) {
        return add(table, new ColumnBuffer(column, Column.Type.FLAG, rows));
    }

    /** Sets the length of the table's columns, which keep their content. */
    public void resize(int rows) {
        this.rows = rows;
        for (int i = 0; i < table.size(); i++) {
            table.get(i).resize(rows);
        }
    }

    /** Back to {@code ok} with no notes. The numbers stay. */
    public void clearNotes() {
        status = Status.OK;
        noteCount = 0;
    }

    /** Adds a note that leaves the status alone, and returns it for the caller to write. */
    public StringBuilder note() {
        if (noteCount == notes.size()) {
            notes.add(new StringBuilder());
        }
        StringBuilder note = notes.get(noteCount++);
        note.setLength(0);
        return note;
    }

    /** Adds a note and lowers the status to the given one, unless it is worse already. */
    public StringBuilder note(Status atBest) {
        if (atBest.compareTo(status) > 0) {
            status = atBest;
        }
        return note();
    }

    /** Takes the other's status and notes, and says whether that changed anything. */
    public boolean copyNotes(SliceBuffer other) {
        boolean same = status == other.status && noteCount == other.noteCount;
        for (int i = 0; same && i < noteCount; i++) {
            same = notes.get(i).compareTo(other.notes.get(i)) == 0;
        }
        if (!same) {
            status = other.status;
            noteCount = 0;
            for (int i = 0; i < other.noteCount; i++) {
                note().append(other.notes.get(i));
            }
        }
        return !same;
    }

    /** Takes the other's values and table, less its hidden columns, and says whether that changed anything. */
    public boolean copyNumbers(SliceBuffer other) {
        boolean valuesChanged = copy(other.values, values);
        boolean tableChanged = copy(other.table, table);
        rows = other.rows;
        return valuesChanged || tableChanged;
    }

    /** Whether what this one shows has the rows and headings of a published slice, which hides nothing. */
    public boolean hasLayoutOf(SliceBuffer published) {
        return rows == published.rows && sameHeadings(values, published.values) && sameHeadings(table, published.table);
    }

    public String surface() {
        return surface;
    }

    public String name() {
        return name;
    }

    public String key() {
        return key;
    }

    public Status status() {
        return status;
    }

    public int rows() {
        return rows;
    }

    public int noteCount() {
        return noteCount;
    }

    public CharSequence noteAt(int index) {
        return notes.get(index);
    }

    public int valueCount() {
        return values.size();
    }

    public ColumnBuffer valueAt(int index) {
        return values.get(index);
    }

    public int columnCount() {
        return table.size();
    }

    public ColumnBuffer columnAt(int index) {
        return table.get(index);
    }

    public Slice toSlice() {
        List<String> texts =
                notes.stream().limit(noteCount).map(StringBuilder::toString).toList();
        return new Slice(surface, name, status, texts, freeze(values), freeze(table));
    }

    private static ColumnBuffer add(List<ColumnBuffer> columns, ColumnBuffer column) {
        columns.add(column);
        return column;
    }

    private static List<Column> freeze(List<ColumnBuffer> columns) {
        return columns.stream()
                .filter(ColumnBuffer::shown)
                .map(ColumnBuffer::toColumn)
                .toList();
    }

    private static boolean copy(List<ColumnBuffer> from, List<ColumnBuffer> to) {
        boolean changed = false;
        int count = 0;
        for (int i = 0; i < from.size(); i++) {
            ColumnBuffer source = from.get(i);
            if (!source.shown()) {
                continue;
            }
            if (count == to.size() || !sameHeading(to.get(count), source)) {
                to.add(count, new ColumnBuffer(source.name(), source.type(), 0));
                changed = true;
            }
            changed |= to.get(count++).copyFrom(source);
        }
        while (to.size() > count) {
            to.remove(to.size() - 1);
            changed = true;
        }
        return changed;
    }

    private static boolean sameHeadings(List<ColumnBuffer> draft, List<ColumnBuffer> published) {
        int count = 0;
        for (int i = 0; i < draft.size(); i++) {
            if (draft.get(i).shown()
                    && (count == published.size() || !sameHeading(draft.get(i), published.get(count++)))) {
                return false;
            }
        }
        return count == published.size();
    }

    private static boolean sameHeading(ColumnBuffer a, ColumnBuffer b) {
        return a.type() == b.type() && a.name().equals(b.name());
    }
}
