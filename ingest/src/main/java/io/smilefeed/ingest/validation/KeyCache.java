package io.smilefeed.ingest.validation;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is known of each key, by the key's bytes, so that a known key costs one hash and one comparison. When it is full
 * it starts again, so a stream of ever new keys cannot fill the heap. Owned by one thread.
 */
public final class KeyCache<V> {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** 2^64 over the golden ratio, which spreads keys that differ in one digit. */
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private static final int FIRST_SLOTS = 64;

    /** Keys whose hashes collide more than this are not kept, which bounds the cost of a lookup. */
    private static final int MAX_PROBES = 32;

    private static final int EMPTY = 0;

    private final int capacity;
    private int[] hashes = new int[FIRST_SLOTS];
    private byte[][] keys = new byte[FIRST_SLOTS][];
    private Object[] values = new Object[FIRST_SLOTS];
    private int size;

    public KeyCache(int capacity) {
        this.capacity = capacity;
    }

    @SuppressWarnings("unchecked") // only put fills the array
    public @Nullable V find(byte[] key) {
        int slot = slotOf(key, hash(key));
        return slot < 0 ? null : (V) values[slot];
    }

    /** Keeps a copy of the key. */
    public void put(byte[] key, V value) {
        if (size == capacity) {
            clear(FIRST_SLOTS);
        } else if (2 * size >= hashes.length) {
            grow();
        }
        place(key.clone(), value);
    }

    int size() {
        return size;
    }

    private void grow() {
        byte[][] oldKeys = keys;
        Object[] oldValues = values;
        clear(2 * oldKeys.length);
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldKeys[i] != null) {
                place(oldKeys[i], oldValues[i]);
            }
        }
    }

    private void clear(int slots) {
        hashes = new int[slots];
        keys = new byte[slots][];
        values = new Object[slots];
        size = 0;
    }

    private void place(byte[] key, Object value) {
        int hash = hash(key);
        int slot = slotOf(key, hash);
        if (slot >= 0) {
            size += hashes[slot] == EMPTY ? 1 : 0;
            hashes[slot] = hash;
            keys[slot] = key;
            values[slot] = value;
        }
    }

    /** The slot that holds this key, or the empty one where it belongs, or -1. */
    private int slotOf(byte[] key, int hash) {
        int first = hash >>> Integer.numberOfLeadingZeros(hashes.length - 1);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            int slot = (first + probe) & (hashes.length - 1);
            if (hashes[slot] == EMPTY || (hashes[slot] == hash && Arrays.equals(keys[slot], key))) {
                return slot;
            }
        }
        return -1;
    }

    /** Eight bytes at a time; the last word overlaps the one before. It is odd, and so never {@link #EMPTY}. */
    private static int hash(byte[] key) {
        int last = key.length - Long.BYTES;
        long hash = last < 0 ? Arrays.hashCode(key) : (long) WORDS.get(key, last) + key.length;
        for (int at = 0; at < last; at += Long.BYTES) {
            hash = Long.rotateLeft(hash * MULTIPLIER, Integer.SIZE) ^ (long) WORDS.get(key, at);
        }
        return (int) ((hash * MULTIPLIER) >>> Integer.SIZE) | 1;
    }
}
