package io.smilefeed.publishers;

import io.smilefeed.client.codec.CycleMark;
import io.smilefeed.core.slice.Channel;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * A slice, or its removal, on its way to Kafka.
 *
 * @param tickNs when the cycle's oldest tick was polled, or {@link OutboundRing#UNTIMED}
 * @param calibratedNs when the cycle's calibration ended
 */
record SliceDelivery(
        OutboundRing ring, MarketOutput output, PublishedSlice slice, int remaining, long tickNs, long calibratedNs)
        implements Delivery {

    @Override
    public ProducerRecord<byte[], byte[]> record() {
        return new ProducerRecord<>(
                output.topic(slice.channel()),
                0,
                slice.key().getBytes(StandardCharsets.UTF_8),
                slice.bytes(),
                new CycleMark(slice.lane().label(), slice.version(), remaining).headers());
    }

    @Override
    public void delivered(long offset) {
        try {
            output.delivered(slice, offset);
            if (remaining == 0 && slice.channel() == Channel.SURFACES && tickNs != OutboundRing.UNTIMED) {
                long nowNs = System.nanoTime();
                output.listener().cycleDelivered(slice.lane(), nowNs - calibratedNs, nowNs - tickNs);
            }
        } finally {
            ring.settle(output, slice.size(), remaining == 0);
        }
    }

    @Override
    public void refused(@Nullable Exception cause) {
        if (cause instanceof RecordTooLargeException) {
            output.refusedAsTooLarge(slice.size());
        }
    }

    @Override
    public void failed(@Nullable Exception cause) {
        if (cause != null) {
            output.fail(cause);
        }
        ring.settle(output, slice.size(), remaining == 0);
    }
}
