package io.smilefeed.publishers;

import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A slice as Kafka has it, still encoded, or its removal.
 *
 * @param status the slice's status; {@code FAILED} for a removal
 * @param latencyNs from the poll that brought the cycle's oldest tick to the hand-over to the producer; 0 in catch-up
 * @param bytes the record's value, which must not be changed; null for a removal
 */
@SuppressWarnings("ArrayRecordComponent") // the bytes are shared, not copied, and never compared
public record PublishedSlice(
        String market,
        Channel channel,
        String key,
        Lane lane,
        long version,
        Status status,
        long latencyNs,
        byte @Nullable [] bytes) {

    public boolean isRemoval() {
        return bytes == null;
    }

    /** The removal of this slice. */
    public PublishedSlice removal() {
        return new PublishedSlice(market, channel, key, lane, version, Status.FAILED, 0, null);
    }

    /** The size of the record's value. */
    public int size() {
        return bytes == null ? 0 : bytes.length;
    }

    /** Decodes the slice, anew on each call. It must not be a removal. */
    public SliceMessage message() {
        return SliceDecoder.decode(Objects.requireNonNull(bytes, key));
    }
}
