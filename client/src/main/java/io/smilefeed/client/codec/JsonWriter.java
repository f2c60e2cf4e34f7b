package io.smilefeed.client.codec;

import io.smilefeed.core.Column;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;

/** Lays out a slice as JSON. A subclass may supply the bytes of a column from memory. Owned by one thread. */
class JsonWriter {
    private static final byte[] MARKET = JsonBytes.ascii("{\"market\":");
    private static final byte[] SURFACE = JsonBytes.ascii(",\"surface\":");
    private static final byte[] SLICE = JsonBytes.ascii(",\"slice\":");
    private static final byte[] AS_OF = JsonBytes.ascii(",\"asOf\":");
    private static final byte[] LANE = JsonBytes.ascii(",\"lane\":");
    private static final byte[] VERSION = JsonBytes.ascii(",\"version\":");
    private static final byte[] REMAINING = JsonBytes.ascii(",\"remaining\":");
    private static final byte[] STATUS = JsonBytes.ascii(",\"format\":" + SliceFormat.VERSION + ",\"status\":");
    private static final byte[] NOTES = JsonBytes.ascii(",\"notes\":[");
    private static final byte[] VALUES = JsonBytes.ascii(",\"values\":{");
    private static final byte[] TABLE = JsonBytes.ascii(",\"table\":{");

    final JsonBytes out = new JsonBytes();

    /** Starts a message with the fields that stay the same all day. */
    final void heading(String market, LocalDate asOf, String lane, SliceBuffer slice) {
        out.clear().raw(MARKET).text(market).raw(SURFACE).text(slice.surface());
        out.raw(SLICE).text(slice.name()).raw(AS_OF).text(asOf.toString());
        out.raw(LANE).text(lane).raw(VERSION);
    }

    /** Ends the message that a heading began. */
    final void body(long version, int remaining, SliceBuffer slice) {
        out.integer(version).raw(REMAINING).integer(remaining);
        out.raw(STATUS).text(slice.status().label()).raw(NOTES);
        for (int i = 0; i < slice.noteCount(); i++) {
            out.text(slice.noteAt(i)).raw(',');
        }
        out.close(']').raw(VALUES);
        fields(slice, Part.VALUES);
        out.close('}').raw(TABLE);
        fields(slice, Part.TABLE);
        out.close('}').raw('}');
    }

    /** Writes each field of one part of the slice. */
    void fields(SliceBuffer slice, Part part) {
        for (int i = 0; i < part.count(slice); i++) {
            field(part.at(slice, i), part);
        }
    }

    /** Writes a value or a column, with its name and a comma. */
    final void field(ColumnBuffer column, Part part) {
        out.text(column.name()).raw(':');
        if (part == Part.VALUES) {
            cells(column);
            return;
        }
        out.raw('[');
        cells(column);
        out.close(']').raw(',');
    }

    private void cells(ColumnBuffer column) {
        if (column.type() == Column.Type.NUMBER) {
            out.numbers(column.array(), column.size());
            return;
        }
        for (int row = 0; row < column.size(); row++) {
            (column.type() == Column.Type.TEXT ? out.text(column.text(row)) : out.flag(column.flag(row))).raw(',');
        }
    }

    enum Part {
        VALUES,
        TABLE;

        int count(SliceBuffer slice) {
            return this == VALUES ? slice.valueCount() : slice.columnCount();
        }

        ColumnBuffer at(SliceBuffer slice, int position) {
            return this == VALUES ? slice.valueAt(position) : slice.columnAt(position);
        }
    }
}
