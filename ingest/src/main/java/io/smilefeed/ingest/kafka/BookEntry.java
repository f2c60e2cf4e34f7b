package io.smilefeed.ingest.kafka;

import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.validation.QuoteRange;
import io.smilefeed.ingest.validation.QuoteScreen;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One quote of the book: its tick, and the records that it came from. */
final class BookEntry {
    static final long NONE = -1;

    final Tick tick = new Tick();

    /** Whether it waits to be handed to the lanes. */
    boolean changed;

    /** The cut that last carried it, or 0 if the lanes have never seen it. */
    long cut;

    /** The offset of the record behind which the state topic holds it now. */
    long savedBehind = NONE;

    /** The screen's side of it, while it stands. */
    QuoteScreen.@Nullable Standing screened;

    @Nullable
    QuoteRange range;

    /** The standing record's value, or null where {@link #number} says it all. */
    private byte @Nullable [] value;

    /** Kept apart from the tick, which already has the next record's number when this one is saved as superseded. */
    private double number;

    private long offset = NONE;
    private long timestampMs;
    private SavedQuote.@Nullable Source held;

    void stand(long offset, long timestampMs, byte @Nullable [] value) {
        this.offset = offset;
        this.timestampMs = timestampMs;
        this.value = value;
        held = null;
    }

    /** Whether a new number is all that a record could change: no doubt, bid or ask to clear, and nothing saved. */
    boolean isRoutine() {
        return savedBehind == NONE && tick.isPlain();
    }

    void revalue(long offset, long timestampMs, double number) {
        stand(offset, timestampMs, null);
        this.number = number;
        tick.revalue(number);
    }

    void hold(SavedQuote.Source source) {
        held = source;
    }

    long offset() {
        return offset;
    }

    boolean stands() {
        return !tick.isWithdrawal();
    }

    /** Only for an entry that stands. */
    SavedQuote toSaved(boolean superseded) {
        byte[] bytes = value != null ? value : Double.toString(number).getBytes(StandardCharsets.US_ASCII);
        SavedQuote.Source standing = new SavedQuote.Source(offset, timestampMs, bytes);
        return new SavedQuote(savedBehind, superseded, held == null ? List.of(standing) : List.of(standing, held));
    }
}
