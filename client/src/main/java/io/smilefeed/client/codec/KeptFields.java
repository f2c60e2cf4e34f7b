package io.smilefeed.client.codec;

import io.smilefeed.core.Column;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;

/** The JSON that was last made of a slice's values, or of its table, and what each field was made from. */
final class KeptFields {
    private static final byte[] NO_BYTES = {};

    private final JsonWriter.Part part;
    private byte[] bytes = NO_BYTES;
    private ColumnBuffer[] columns = {};
    private long[] revisions = {};
    private int[] ends = {};

    /** How many fields the bytes hold. */
    private int count;

    KeptFields(JsonWriter.Part part) {
        this.part = part;
    }

    byte[] bytes() {
        return bytes;
    }

    int start(int position) {
        return position == 0 ? 0 : ends[position - 1];
    }

    /** Whether the field at a position is still the JSON of this column. */
    boolean holds(int position, ColumnBuffer column) {
        // Only a published column counts its revisions. One that is written directly stays at zero.
        return position < count
                && columns[position] == column
                && revisions[position] == column.revision()
                && column.revision() > 0;
    }

    /** Whether the field at a position is the JSON of another column with the same name and numbers. */
    boolean holdsTwin(int position, ColumnBuffer column) {
        if (position >= count || column.type() != Column.Type.NUMBER) {
            return false;
        }
        ColumnBuffer twin = columns[position];
        return twin.type() == Column.Type.NUMBER
                && holds(position, twin)
                && twin.name().equals(column.name())
                && Arrays.equals(twin.array(), 0, twin.size(), column.array(), 0, column.size());
    }

    /**
     * Keeps fields that have just been written from an index of the output on, unless that needs more than the spare
     * bytes. Returns how many of those it took.
     */
    int keep(SliceBuffer slice, int[] writtenEnds, JsonBytes out, int from, long spareBytes) {
        int fields = part.count(slice);
        int length = out.length() - from;
        int before = bytes.length;
        if (length > before) {
            // Numbers differ in length from tick to tick, and the slack saves growing again.
            int capacity = length + length / 8 + ShortestDecimal.ROOM;
            if (capacity - before > spareBytes) {
                count = 0;
                return 0;
            }
            bytes = new byte[capacity];
        }
        if (fields > columns.length) {
            columns = new ColumnBuffer[fields];
            revisions = new long[fields];
            ends = new int[fields];
        }
        System.arraycopy(out.array(), from, bytes, 0, length);
        for (int i = 0; i < fields; i++) {
            ColumnBuffer column = part.at(slice, i);
            // Storing a reference costs a write barrier, and it is nearly always the same one.
            if (columns[i] != column) {
                columns[i] = column;
            }
            revisions[i] = column.revision();
            ends[i] = writtenEnds[i];
        }
        count = fields;
        return bytes.length - before;
    }
}
