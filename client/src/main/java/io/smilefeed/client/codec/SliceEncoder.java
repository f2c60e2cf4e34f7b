package io.smilefeed.client.codec;

import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.SliceBuffer;
import org.agrona.DirectBuffer;

/** Turns slices into bytes, and allocates nothing once it has seen each key. Owned by one thread. */
public interface SliceEncoder {
    /**
     * Encodes a published slice. The result is valid until the next call, and spans its {@code byteArray()} from zero
     * to its {@code capacity()}.
     */
    DirectBuffer encode(Envelope envelope, SliceBuffer slice);

    /** Drops what is kept for a key that has ceased to exist. */
    default void forget(String key) {}
}
