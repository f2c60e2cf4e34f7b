package io.smilefeed.ingest.kafka;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The records that make one quote what it is, kept where compaction cannot drop them. They are kept as records, so
 * that reading them again screens them again.
 *
 * @param behind the offset of the rejected or held-back record that hides them from compaction, or -1
 * @param superseded whether a good record has come since that one
 * @param sources the standing record, then the one that the jump filter holds, if any
 */
public record SavedQuote(long behind, boolean superseded, List<Source> sources) {
    private static final byte FORMAT_VERSION = 1;

    /** One record of a quotes topic, less its key. */
    @SuppressWarnings("ArrayRecordComponent") // the bytes are Kafka's own, and never compared
    public record Source(long offset, long timestampMs, byte[] value) {}

    /** Reads the bytes, or throws an {@link IllegalArgumentException}. */
    public static SavedQuote parse(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            if (in.get() != FORMAT_VERSION) {
                throw new IllegalArgumentException("it is in format " + bytes[0]);
            }
            long behind = in.getLong();
            boolean superseded = in.get() != 0;
            List<Source> sources = new ArrayList<>();
            do {
                long offset = in.getLong();
                long timestampMs = in.getLong();
                int length = in.getInt();
                if (length < 0 || length > in.remaining()) {
                    throw new BufferUnderflowException();
                }
                byte[] value = new byte[length];
                in.get(value);
                sources.add(new Source(offset, timestampMs, value));
            } while (in.hasRemaining());
            return new SavedQuote(behind, superseded, sources);
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("it is cut short", e);
        }
    }

    public byte[] toBytes() {
        int size = sources.stream()
                .mapToInt(source -> 2 * Long.BYTES + Integer.BYTES + source.value.length)
                .sum();
        ByteBuffer out = ByteBuffer.allocate(2 + Long.BYTES + size);
        out.put(FORMAT_VERSION).putLong(behind).put((byte) (superseded ? 1 : 0));
        for (Source source : sources) {
            out.putLong(source.offset)
                    .putLong(source.timestampMs)
                    .putInt(source.value.length)
                    .put(source.value);
        }
        return out.array();
    }
}
