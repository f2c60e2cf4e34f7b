package io.smilefeed.client.codec;

import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes slices as JSON, and keeps the bytes of each column: most ticks leave most columns alone, and copying bytes is
 * far quicker than spelling numbers. Owned by one thread.
 */
final class JsonEncoder extends JsonWriter implements SliceEncoder {
    /** Several times what the largest real market needs. Past it, columns are spelt out every time. */
    private static final long DEFAULT_BUDGET_BYTES = 16 << 20;

    private static final byte[] NO_BYTES = {};

    private final UnsafeBuffer view = new UnsafeBuffer();
    private final Map<String, KeptSlice> kept = new HashMap<>();
    private KeptSlice current = new KeptSlice();
    private long spareBytes;

    JsonEncoder() {
        this(DEFAULT_BUDGET_BYTES);
    }

    JsonEncoder(long budgetBytes) {
        spareBytes = budgetBytes;
    }

    @Override
    public DirectBuffer encode(Envelope envelope, SliceBuffer slice) {
        current = kept.computeIfAbsent(slice.key(), key -> new KeptSlice());
        if (current.isHeadedBy(envelope)) {
            out.clear().raw(current.heading);
        } else {
            heading(envelope.market(), envelope.asOf(), envelope.lane().label(), slice);
            current.head(envelope, out.toArray());
        }
        resize(current, slice.valueCount() + slice.columnCount());
        body(envelope.version(), envelope.remaining(), slice);
        view.wrap(out.array(), 0, out.length());
        return view;
    }

    @Override
    public void forget(String key) {
        KeptSlice gone = kept.remove(key);
        if (gone != null) {
            resize(gone, 0);
        }
    }

    long spareBytes() {
        return spareBytes;
    }

    @Override
    void field(int position, ColumnBuffer column, boolean scalar) {
        KeptField field = current.fields.get(position);
        if (field.column == column && field.revision == column.revision()) {
            out.raw(field.bytes, field.length);
            return;
        }
        int start = out.length();
        super.field(position, column, scalar);
        field.length = out.length() - start;
        // Only a published column counts its revisions. One that is written directly stays at zero.
        if (column.revision() > 0 && makeRoom(field)) {
            System.arraycopy(out.array(), start, field.bytes, 0, field.length);
            field.column = column;
            field.revision = column.revision();
        } else {
            field.column = null;
        }
    }

    private boolean makeRoom(KeptField field) {
        if (field.length > field.bytes.length) {
            // Numbers differ in length from tick to tick, and the slack saves growing again.
            int capacity = field.length + field.length / 8 + ShortestDecimal.ROOM;
            if (capacity - field.bytes.length > spareBytes) {
                return false;
            }
            spareBytes -= capacity - field.bytes.length;
            field.bytes = new byte[capacity];
        }
        return true;
    }

    private void resize(KeptSlice slice, int count) {
        while (slice.fields.size() < count) {
            slice.fields.add(new KeptField());
        }
        while (slice.fields.size() > count) {
            spareBytes += slice.fields.remove(slice.fields.size() - 1).bytes.length;
        }
    }

    private static final class KeptSlice {
        final List<KeptField> fields = new ArrayList<>();
        byte[] heading = NO_BYTES;
        private String market = "";
        private LocalDate asOf = LocalDate.MIN;
        private Lane lane = Lane.RATES;

        boolean isHeadedBy(Envelope envelope) {
            return lane == envelope.lane() && asOf.equals(envelope.asOf()) && market.equals(envelope.market());
        }

        void head(Envelope envelope, byte[] bytes) {
            market = envelope.market();
            asOf = envelope.asOf();
            lane = envelope.lane();
            heading = bytes;
        }
    }

    private static final class KeptField {
        @Nullable
        ColumnBuffer column;

        long revision;
        byte[] bytes = NO_BYTES;
        int length;
    }
}
