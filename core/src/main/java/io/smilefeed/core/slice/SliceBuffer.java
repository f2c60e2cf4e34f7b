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
    private final SlicePart values = new SlicePart();
    private final SlicePart table = new SlicePart();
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
        slice.values()
                .forEach(value -> buffer.values
                        .add(value.name(), value.type(), value.size())
                        .fill(value));
        slice.table()
                .forEach(column -> buffer.table
                        .add(column.name(), column.type(), column.size())
                        .fill(column));
        return buffer;
    }

    public ColumnBuffer addNumber(String value) {
        return values.add(value, Column.Type.NUMBER, 1);
    }

    public ColumnBuffer addText(String value) {
        return values.add(value, Column.Type.TEXT, 1);
    }

    public ColumnBuffer addNumberColumn(String column) {
        return table.add(column, Column.Type.NUMBER, rows);
    }

    public ColumnBuffer addTextColumn(String column) {
        return table.add(column, Column.Type.TEXT, rows);
    }

    public ColumnBuffer addFlagColumn(String column) {
        return table.add(column, Column.Type.FLAG, rows);
    }

    /** Sets the length of the table's columns, which keep their content. */
    public void resize(int rows) {
        if (rows != this.rows) {
            this.rows = rows;
            table.resize(rows);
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
        boolean valuesChanged = values.copyFrom(other.values);
        boolean tableChanged = table.copyFrom(other.table);
        rows = other.rows;
        return valuesChanged || tableChanged;
    }

    /** Whether what this one shows has the rows and headings of a published slice, which hides nothing. */
    public boolean hasLayoutOf(SliceBuffer published) {
        return rows == published.rows && values.hasHeadingsOf(published.values) && table.hasHeadingsOf(published.table);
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
        return values.count();
    }

    public ColumnBuffer valueAt(int index) {
        return values.at(index);
    }

    public int columnCount() {
        return table.count();
    }

    public ColumnBuffer columnAt(int index) {
        return table.at(index);
    }

    public Slice toSlice() {
        List<String> texts =
                notes.stream().limit(noteCount).map(StringBuilder::toString).toList();
        return new Slice(surface, name, status, texts, values.freeze(), table.freeze());
    }
}
