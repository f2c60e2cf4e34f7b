package io.smilefeed.app.journal;

import io.smilefeed.core.Column;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;

/**
 * A fingerprint of a published slice. The journal keeps it in place of the slice, which is a hundred times larger.
 * Each step of the hash is a bijection, so a change in a single number always changes it.
 *
 * @param notes covers the status and the notes
 * @param numbers covers the names, values and table, bit for bit
 */
record Digest(int notes, long numbers) {
    /** An odd constant with well-mixed bits: 2^64 over the golden ratio. */
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    static Digest of(SliceBuffer slice) {
        long notes = slice.status().label().hashCode();
        for (int i = 0; i < slice.noteCount(); i++) {
            CharSequence note = slice.noteAt(i);
            for (int at = 0; at < note.length(); at++) {
                notes = mix(notes, note.charAt(at));
            }
        }
        long numbers = slice.rows();
        for (int i = 0; i < slice.valueCount(); i++) {
            numbers = mix(numbers, slice.valueAt(i));
        }
        for (int i = 0; i < slice.columnCount(); i++) {
            numbers = mix(numbers, slice.columnAt(i));
        }
        return new Digest(Long.hashCode(notes), numbers);
    }

    private static long mix(long hash, ColumnBuffer column) {
        long mixed = mix(hash, column.name().hashCode());
        boolean text = column.type() == Column.Type.TEXT;
        for (int row = 0; row < column.size(); row++) {
            mixed = mix(mixed, text ? column.text(row).hashCode() : Double.doubleToLongBits(column.number(row)));
        }
        return mixed;
    }

    private static long mix(long hash, long word) {
        return Long.rotateLeft((hash ^ word) * MULTIPLIER, 29);
    }
}
