package io.smilefeed.client.codec;

import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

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
    private KeptSlice previous = current;
    private int[] ends = {};
    private long spareBytes;

    JsonEncoder() {
        this(DEFAULT_BUDGET_BYTES);
    }

    JsonEncoder(long budgetBytes) {
        spareBytes = budgetBytes;
    }

    @Override
    public DirectBuffer encode(Envelope envelope, SliceBuffer slice) {
        previous = current;
        current = kept.computeIfAbsent(slice.key(), key -> new KeptSlice());
        if (current.isHeadedBy(envelope)) {
            out.clear().raw(current.heading);
        } else {
            heading(envelope.market(), envelope.asOf(), envelope.lane().label(), slice);
            current.head(envelope, out.toArray());
        }

        body(envelope.version(), envelope.remaining(), slice);
        view.wrap(out.array(), 0, out.length());
        return view;
    }

    @Override
    public void forget(String key) {
        KeptSlice gone = kept.remove(key);
        if (gone != null) {
            spareBytes += gone.values.bytes().length + gone.table.bytes().length;
        }
    }

    long spareBytes() {
        return spareBytes;
    }

    @Override
    void fields(SliceBuffer slice, Part part) {
        KeptFields own = current.fields(part);
        KeptFields neighbour = previous.fields(part);
        int count = part.count(slice);
        if (ends.length < count) {
            ends = new int[2 * count];
        }
        int start = out.length();
        // The fields from this one to the current one are unchanged, and wait to be copied together.
        int waiting = 0;
        for (int i = 0; i < count; i++) {
            ColumnBuffer column = part.at(slice, i);
            if (own.holds(i, column)) {
                ends[i] = out.length() - start + own.start(i + 1) - own.start(waiting);
                continue;
            }
            copy(own, waiting, i);
            waiting = i + 1;
            // Every strike of a cap surface has the same forwards and weights.
            if (part == Part.TABLE && neighbour.holdsTwin(i, column)) {
                copy(neighbour, i, i + 1);
            } else {
                field(column, part);
            }
            ends[i] = out.length() - start;
        }
        copy(own, waiting, count);
        if (waiting > 0) {
            spareBytes -= own.keep(slice, ends, out, start, spareBytes);
        }
    }

    private void copy(KeptFields fields, int from, int to) {
        if (from < to) {
            out.raw(fields.bytes(), fields.start(from), fields.start(to) - fields.start(from));
        }
    }

    private static final class KeptSlice {
        final KeptFields values = new KeptFields(Part.VALUES);
        final KeptFields table = new KeptFields(Part.TABLE);
        byte[] heading = NO_BYTES;
        private String market = "";
        private LocalDate asOf = LocalDate.MIN;
        private Lane lane = Lane.RATES;

        KeptFields fields(Part part) {
            return part == Part.VALUES ? values : table;
        }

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
}
