package io.smilefeed.publishers;

import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.publishers.thread.Doorbell;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.ControlledMessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Carries one lane's encoded slices to the publisher's thread, off the heap. The lane starts a cycle only while there
 * is {@linkplain #hasRoom room}, so behind a slow or absent broker it is the quotes that conflate, and no queue grows.
 */
@SuppressWarnings("EnumOrdinal") // an entry never leaves this process
public final class OutboundRing {
    /** The tick time of a cycle that no tick has just caused. */
    public static final long UNTIMED = Long.MIN_VALUE;

    /** What all the markets of a lane may have unacknowledged. Three lanes then fit in the producer's buffer. */
    private static final long BACKLOG_BYTES = 4 << 20;

    /** A long cycle starts to leave while the rest of it is still being encoded. */
    private static final int RING_EVERY_BYTES = 64 << 10;

    private static final long FULL_REST_NS = 200_000;
    private static final int SLICES_PER_READ = 32;
    private static final Channel[] CHANNELS = Channel.values();
    private static final Status[] STATUSES = Status.values();

    private static final int SLICE = 1;
    private static final int REMOVAL = 2;
    private static final int END_OF_CYCLE = 3;

    // An entry is these fields, then the key's characters, then the record's value.
    private static final int OUTPUT = 0;
    private static final int REMAINING = 4;
    private static final int VERSION = 8;
    private static final int TICK_NS = 16;
    private static final int CALIBRATED_NS = 24;
    private static final int CHANNEL = 32;
    private static final int STATUS = 33;
    private static final int KEY_LENGTH = 34;
    private static final int KEY = 36;
    private static final int MAX_HEAD_BYTES = 4096;

    private final Publisher publisher;
    private final Lane lane;
    private final Doorbell laneDoorbell;
    private final RingBuffer ring;
    private final Backlog backlog = new Backlog(BACKLOG_BYTES, Long.MAX_VALUE);
    private final ControlledMessageHandler reader = this::read;
    private volatile boolean laneWaits;
    private int unrungBytes;
    private boolean readerInCycle;

    OutboundRing(Publisher publisher, Lane lane, Doorbell laneDoorbell, int maxSliceBytes) {
        this.publisher = publisher;
        this.lane = lane;
        this.laneDoorbell = laneDoorbell;
        // Agrona lets one entry take an eighth of the ring.
        int capacity = BitUtil.findNextPositivePowerOfTwo(8 * (maxSliceBytes + MAX_HEAD_BYTES));
        ring = new OneToOneRingBuffer(
                new UnsafeBuffer(ByteBuffer.allocateDirect(capacity + RingBufferDescriptor.TRAILER_LENGTH)));
    }

    /** Whether the lane may start a cycle of this market. If not, its doorbell rings once that may have changed. */
    public boolean hasRoom(MarketOutput output) {
        if (!(backlog.hasRoom() && output.backlog(lane).hasRoom())) {
            laneWaits = true;
        }
        return backlog.hasRoom() && output.backlog(lane).hasRoom();
    }

    /** The share of the ring that is in use. Any thread may ask. */
    public double use() {
        return (double) ring.size() / ring.capacity();
    }

    /** Queues a record's value, or null for a removal. Only the lane's thread may call it, and it allocates nothing. */
    void write(
            MarketOutput output,
            Envelope envelope,
            String key,
            Status status,
            @Nullable DirectBuffer value,
            long tickNs,
            long calibratedNs) {
        int size = value == null ? 0 : value.capacity();
        int valueAt = KEY + Character.BYTES * key.length();
        int at = claim(value == null ? REMOVAL : SLICE, valueAt + size);
        if (at < 0) {
            return;
        }
        MutableDirectBuffer buffer = ring.buffer();
        buffer.putInt(at + OUTPUT, output.id);
        buffer.putInt(at + REMAINING, envelope.remaining());
        buffer.putLong(at + VERSION, envelope.version());
        buffer.putLong(at + TICK_NS, tickNs);
        buffer.putLong(at + CALIBRATED_NS, calibratedNs);
        buffer.putByte(at + CHANNEL, (byte) envelope.channel().ordinal());
        buffer.putByte(at + STATUS, (byte) status.ordinal());
        buffer.putShort(at + KEY_LENGTH, (short) key.length());
        for (int i = 0; i < key.length(); i++) {
            buffer.putChar(at + KEY + Character.BYTES * i, key.charAt(i));
        }
        if (value != null) {
            buffer.putBytes(at + valueAt, value, 0, size);
        }
        boolean last = envelope.remaining() == 0;
        backlog.add(size, last);
        output.backlog(lane).add(size, last);
        ring.commit(at);
        unrungBytes += size;
        if (unrungBytes > RING_EVERY_BYTES || (last && envelope.channel() == Channel.SURFACES)) {
            ringPublisher();
        }
    }

    void endCycle() {
        int at = claim(END_OF_CYCLE, 0);
        if (at >= 0) {
            ring.commit(at);
            ringPublisher();
        }
    }

    /** Hands a few entries to the publisher, on its thread, and stops at the end of a cycle. Returns how many. */
    int drain() {
        int count = ring.controlledRead(reader, SLICES_PER_READ);
        // A read stops at the buffer's end, so it may meet only the padding there, with entries waiting at the start.
        return count > 0 ? count : ring.controlledRead(reader, SLICES_PER_READ);
    }

    /** Whether the publisher has read part of a cycle. */
    boolean isInCycle() {
        return readerInCycle;
    }

    void settle(MarketOutput output, int size, boolean endsCycle) {
        backlog.settle(size, endsCycle);
        output.backlog(lane).settle(size, endsCycle);
        if (laneWaits && backlog.hasRoom()) {
            laneWaits = false;
            laneDoorbell.ring();
        }
    }

    private int claim(int type, int length) {
        int at = ring.tryClaim(type, length);
        while (at < 0 && publisher.isRunning()) {
            ringPublisher();
            LockSupport.parkNanos(FULL_REST_NS);
            at = ring.tryClaim(type, length);
        }
        return at;
    }

    private void ringPublisher() {
        unrungBytes = 0;
        publisher.ringDoorbell();
    }

    private ControlledMessageHandler.Action read(int type, MutableDirectBuffer buffer, int at, int length) {
        readerInCycle = type != END_OF_CYCLE;
        if (!readerInCycle) {
            return ControlledMessageHandler.Action.BREAK;
        }
        char[] key = new char[buffer.getShort(at + KEY_LENGTH)];
        for (int i = 0; i < key.length; i++) {
            key[i] = buffer.getChar(at + KEY + Character.BYTES * i);
        }
        int valueAt = KEY + Character.BYTES * key.length;
        byte[] value = new byte[length - valueAt];
        buffer.getBytes(at + valueAt, value);
        int remaining = buffer.getInt(at + REMAINING);
        MarketOutput output = publisher.output(buffer.getInt(at + OUTPUT));
        if (output == null) {
            backlog.settle(value.length, remaining == 0);
            laneDoorbell.ring();
            return ControlledMessageHandler.Action.CONTINUE;
        }
        long tickNs = buffer.getLong(at + TICK_NS);
        PublishedSlice slice = new PublishedSlice(
                output.market(),
                CHANNELS[buffer.getByte(at + CHANNEL)],
                new String(key),
                lane,
                buffer.getLong(at + VERSION),
                STATUSES[buffer.getByte(at + STATUS)],
                tickNs == UNTIMED ? 0 : System.nanoTime() - tickNs,
                type == SLICE ? value : null);
        publisher.send(new SliceDelivery(this, output, slice, remaining, tickNs, buffer.getLong(at + CALIBRATED_NS)));
        return ControlledMessageHandler.Action.CONTINUE;
    }
}
