package io.smilefeed.ingest.validation;

import io.smilefeed.core.quote.QuoteKey;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Parsed keys by their bytes, so that a known key costs one hash and one comparison. When it is full it starts again,
 * so a stream of ever new keys cannot fill the heap. Owned by one thread.
 */
final class KeyCache {
    private static final int FIRST_SLOTS = 64;

    /** Keys whose hashes collide more than this are not kept, which bounds the cost of a lookup. */
    private static final int MAX_PROBES = 32;

    /** A key, with the range of its values, which a date and an ignored key do not have. */
    static final class Entry {
        final byte[] bytes;
        final QuoteKey key;
        final @Nullable QuoteRange range;

        Entry(byte[] bytes, QuoteKey key, @Nullable QuoteRange range) {
            this.bytes = bytes;
            this.key = key;
            this.range = range;
        }
    }

    private final int capacity;
    private @Nullable Entry[] slots = new Entry[FIRST_SLOTS];
    private int size;

    KeyCache(int capacity) {
        this.capacity = capacity;
    }

    @Nullable
    Entry find(byte[] bytes) {
        int slot = slotOf(bytes);
        return slot < 0 ? null : slots[slot];
    }

    void add(Entry entry) {
        if (size == capacity) {
            Arrays.fill(slots, null);
            size = 0;
        } else if (2 * size >= slots.length) {
            @Nullable Entry[] old = slots;
            slots = new Entry[2 * old.length];
            size = 0;
            for (Entry kept : old) {
                if (kept != null) {
                    place(kept);
                }
            }
        }
        place(entry);
    }

    int size() {
        return size;
    }

    private void place(Entry entry) {
        int slot = slotOf(entry.bytes);
        if (slot >= 0) {
            slots[slot] = entry;
            size++;
        }
    }

    /** The slot that holds these bytes, or the empty one where they belong, or -1. */
    private int slotOf(byte[] bytes) {
        int hash = Arrays.hashCode(bytes) * 0x9E3779B9; // Fibonacci hashing spreads keys that differ in one digit
        int first = hash >>> Integer.numberOfLeadingZeros(slots.length - 1);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            int slot = (first + probe) & (slots.length - 1);
            Entry entry = slots[slot];
            if (entry == null || Arrays.equals(entry.bytes, bytes)) {
                return slot;
            }
        }
        return -1;
    }
}
