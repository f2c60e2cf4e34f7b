package io.smilefeed.client.feed;

import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One published slice. It is decoded on first use, since most are replaced before anybody reads them. Thread-safe.
 */
public final class SliceRecord {
    private final String market;
    private final String key;
    private final long timeMs;
    private final byte[] bytes;
    private volatile @Nullable SliceMessage message;

    /** Keeps the bytes, which the caller must not change. The key is {@code <surface>/<slice>}. */
    public SliceRecord(String market, String key, long timeMs, byte[] bytes) {
        this.market = market;
        this.key = key;
        this.timeMs = timeMs;
        this.bytes = bytes;
    }

    /** The part of a key before its last slash. */
    static String surfaceOf(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('/')));
    }

    public Instant publishedAt() {
        return Instant.ofEpochMilli(timeMs);
    }

    public boolean holds(byte[] other) {
        return Arrays.equals(bytes, other);
    }

    /** A record that cannot be read gives a failed slice of no lane, so that older numbers never pass for it. */
    public SliceMessage message() {
        SliceMessage decoded = message;
        if (decoded == null) {
            decoded = decode();
            message = decoded;
        }
        return decoded;
    }

    private SliceMessage decode() {
        try {
            SliceMessage decoded = SliceDecoder.decode(bytes);
            return decoded.slice().key().equals(key)
                    ? decoded
                    : unreadable("It holds " + decoded.slice().key());
        } catch (IllegalArgumentException e) {
            return unreadable(String.valueOf(e.getMessage()));
        }
    }

    private SliceMessage unreadable(String cause) {
        List<String> notes = List.of("The record of " + key + " cannot be read. " + cause + ".");
        String name = key.substring(key.lastIndexOf('/') + 1);
        Slice failed = new Slice(surfaceOf(key), name, Status.FAILED, notes, List.of(), List.of());
        return new SliceMessage(market, LocalDate.EPOCH, "", -1, 0, failed);
    }
}
