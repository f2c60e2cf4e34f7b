package io.smilefeed.publishers;

import io.smilefeed.client.codec.SliceEncoder;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.core.slice.SliceSink;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Encodes the cycles of one lane of one market into the lane's outbound ring. Owned by the lane's thread. */
public final class CycleWriter implements SliceSink {
    private final OutboundRing ring;
    private final MarketOutput output;
    private final SliceEncoder encoder;
    private long tickNs;
    private long calibratedNs;
    private boolean started;

    public CycleWriter(OutboundRing ring, MarketOutput output, SliceEncoder encoder) {
        this.ring = ring;
        this.output = output;
        this.encoder = encoder;
    }

    /** Whether Kafka is keeping up, so that a cycle may start. */
    public boolean hasRoom() {
        return ring.hasRoom(output);
    }

    /** Starts a cycle whose oldest tick was polled at this time, or {@link OutboundRing#UNTIMED}. */
    public void begin(long tickNs) {
        this.tickNs = tickNs;
    }

    @Override
    public void publish(Envelope envelope, String key, @Nullable SliceBuffer slice) {
        if (!started) {
            started = true;
            calibratedNs = System.nanoTime();
        }
        if (slice == null) {
            encoder.forget(key);
            ring.write(output, envelope, key, Status.FAILED, null, tickNs, calibratedNs);
            return;
        }
        Status status = slice.status();
        DirectBuffer value = encoder.encode(envelope, slice);
        if (value.capacity() > output.maxSliceBytes()) {
            status = Status.FAILED;
            value = encoder.encode(envelope, tooLarge(slice, value.capacity()));
        }
        ring.write(output, envelope, key, status, value, tickNs, calibratedNs);
    }

    public void end() {
        if (started) {
            started = false;
            ring.endCycle();
        }
    }

    /** Left out, the slice's previous numbers would stand on the topic as if they were current. */
    private SliceBuffer tooLarge(SliceBuffer slice, int size) {
        SliceBuffer failed = new SliceBuffer(slice.surface(), slice.name());
        failed.note(Status.FAILED)
                .append("The slice takes " + size + " bytes, over the limit of " + output.maxSliceBytes() + " ("
                        + PublishSettings.MAX_BYTES.name() + ", or the topic's max.message.bytes).");
        return failed;
    }
}
