package io.smilefeed.ingest.kafka;

import io.smilefeed.core.quote.Tick;
import java.util.List;
import java.util.Objects;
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

    private byte @Nullable [] value;
    private long offset = NONE;
    private long timestampMs;
    private SavedQuote.@Nullable Source held;

    void stand(long offset, long timestampMs, byte @Nullable [] value) {
        this.offset = offset;
        this.timestampMs = timestampMs;
        this.value = value;
        held = null;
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
        SavedQuote.Source standing = new SavedQuote.Source(offset, timestampMs, Objects.requireNonNull(value));
        return new SavedQuote(savedBehind, superseded, held == null ? List.of(standing) : List.of(standing, held));
    }
}
