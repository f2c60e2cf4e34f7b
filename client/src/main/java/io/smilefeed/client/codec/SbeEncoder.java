package io.smilefeed.client.codec;

import io.smilefeed.client.sbe.MessageHeaderEncoder;
import io.smilefeed.client.sbe.Place;
import io.smilefeed.client.sbe.SliceFrameEncoder;
import io.smilefeed.client.sbe.SliceFrameEncoder.ColumnsEncoder;
import io.smilefeed.client.sbe.SliceStatus;
import io.smilefeed.core.Column;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.SliceBuffer;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Encodes slices through the flyweights that are generated from {@code slice.sbe.xml}. Owned by one thread. */
final class SbeEncoder implements SliceEncoder {
    private final ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
    private final UnsafeBuffer view = new UnsafeBuffer();
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final SliceFrameEncoder frame = new SliceFrameEncoder();
    private byte[] text = new byte[0];
    private int textLength;

    @Override
    public DirectBuffer encode(Envelope envelope, SliceBuffer slice) {
        frame.wrapAndApplyHeader(buffer, 0, header)
                .format((short) SliceFormat.VERSION)
                .status(status(slice.status()))
                .asOf(Math.toIntExact(envelope.asOf().toEpochDay()))
                .version(envelope.version())
                .remaining(envelope.remaining());
        SliceFrameEncoder.NotesEncoder notes = frame.notesCount(slice.noteCount());
        for (int i = 0; i < slice.noteCount(); i++) {
            notes.next().putText(utf8(slice.noteAt(i)), 0, textLength);
        }
        ColumnsEncoder columns = frame.columnsCount(slice.valueCount() + slice.columnCount());
        for (int i = 0; i < slice.valueCount(); i++) {
            column(columns.next().place(Place.VALUES), slice.valueAt(i));
        }
        for (int i = 0; i < slice.columnCount(); i++) {
            column(columns.next().place(Place.TABLE), slice.columnAt(i));
        }
        frame.putMarket(utf8(envelope.market()), 0, textLength);
        frame.putSurface(utf8(slice.surface()), 0, textLength);
        frame.putSlice(utf8(slice.name()), 0, textLength);
        frame.putLane(utf8(envelope.lane().label()), 0, textLength);
        view.wrap(buffer.byteArray(), 0, frame.limit());
        return view;
    }

    private void column(ColumnsEncoder out, ColumnBuffer column) {
        int count = cells(column, Column.Type.NUMBER);
        ColumnsEncoder.NumbersEncoder numbers = out.numbersCount(count);
        for (int row = 0; row < count; row++) {
            double number = column.number(row);
            // As in JSON, which cannot spell an infinity.
            numbers.next().number(Double.isFinite(number) ? number : Double.NaN);
        }
        count = cells(column, Column.Type.FLAG);
        ColumnsEncoder.FlagsEncoder flags = out.flagsCount(count);
        for (int row = 0; row < count; row++) {
            flags.next().flag((short) (column.flag(row) ? 1 : 0));
        }
        count = cells(column, Column.Type.TEXT);
        ColumnsEncoder.TextsEncoder texts = out.textsCount(count);
        for (int row = 0; row < count; row++) {
            texts.next().putText(utf8(column.text(row)), 0, textLength);
        }
        out.putName(utf8(column.name()), 0, textLength);
    }

    private static int cells(ColumnBuffer column, Column.Type type) {
        return column.type() == type ? column.size() : 0;
    }

    /** The text in a reused array, whose used length it leaves in {@code textLength}. */
    private byte[] utf8(CharSequence chars) {
        if (text.length < Utf8.MAX_BYTES_PER_CHAR * chars.length()) {
            text = new byte[2 * Utf8.MAX_BYTES_PER_CHAR * chars.length()];
        }
        textLength = Utf8.write(chars, 0, chars.length(), text, 0);
        return text;
    }

    private static SliceStatus status(Status status) {
        return switch (status) {
            case OK -> SliceStatus.OK;
            case PARTIAL -> SliceStatus.PARTIAL;
            case STALE -> SliceStatus.STALE;
            case FAILED -> SliceStatus.FAILED;
        };
    }
}
