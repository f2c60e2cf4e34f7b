package io.smilefeed.publishers;

import io.smilefeed.client.codec.Heartbeat;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.Topics;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * The way out for one market, from when an instance takes it on until it lets go. Once it has failed or closed, nothing
 * more of it is handed to Kafka. Reports come from the consumer's thread; any thread may ask about its state.
 */
@SuppressWarnings("EnumOrdinal") // its arrays are made from the same enums
public final class MarketOutput {
    /** Several cycles of option ticks, but not two of a curve tick. Past either limit a lane conflates instead. */
    private static final long LANE_BACKLOG_BYTES = 256 << 10;

    private static final long LANE_BACKLOG_CYCLES = 8;

    /** A few megabytes of rejections. Past it the market's input waits. */
    private static final int MAX_REPORTS = 5_000;

    private static final long UNKNOWN = -1;

    final int id;

    /** The offset before which every record's reports have been handed to the transport. The publisher's own. */
    long reportsSentUpTo;

    private final Publisher publisher;
    private final String market;
    private final String[] topics;
    private final PublishListener listener;
    private final Backlog[] backlogs = new Backlog[Lane.values().length];
    private final AtomicLongArray nextOffsets;
    private final AtomicLong slices = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();
    private final Deque<Report> reports = new ArrayDeque<>();
    private @Nullable Report heartbeat;
    private final int maxSliceBytes;
    private long reportsQueuedUpTo;
    private volatile boolean closed;
    private volatile @Nullable Exception failure;

    MarketOutput(Publisher publisher, int id, String market, List<Long> endOffsets, PublishListener listener) {
        this.publisher = publisher;
        this.id = id;
        this.market = market;
        this.listener = listener;
        maxSliceBytes = publisher.maxSliceBytes(market);
        topics = Stream.of(Channel.values())
                .map(channel -> Topics.of(channel, market))
                .toArray(String[]::new);
        nextOffsets = new AtomicLongArray(endOffsets.stream()
                .mapToLong(end -> publisher.isTransactional() ? UNKNOWN : end)
                .toArray());
        Arrays.setAll(backlogs, lane -> new Backlog(LANE_BACKLOG_BYTES, LANE_BACKLOG_CYCLES));
    }

    public String market() {
        return market;
    }

    /** Sends the rejection of the quote record at this offset. */
    public void reject(long offset, byte @Nullable [] key, byte[] json) {
        report(new ProducerRecord<>(Topics.REJECTS, key, json), offset + 1);
    }

    /** Saves what stands behind the quote record at this offset, or with null that nothing does. */
    public void save(long offset, byte[] key, byte @Nullable [] saved, Header header) {
        report(new ProducerRecord<>(Topics.state(market), 0, key, saved, List.of(header)), offset);
    }

    /** Sends a heartbeat, unless the last one is still on its way. */
    public void beat(Heartbeat beat) {
        if (heartbeat == null || heartbeat.isDone()) {
            byte[] key = market.getBytes(StandardCharsets.UTF_8);
            heartbeat = new Report(
                    this, new ProducerRecord<>(Topics.HEARTBEATS, key, beat.toJson()), reportsQueuedUpTo, false);
            publisher.submit(heartbeat);
        }
    }

    /** Notes that every record before this offset has had its reports queued. */
    public void readUpTo(long offset) {
        reportsQueuedUpTo = Math.max(reportsQueuedUpTo, offset);
    }

    /** The offset before which every record's reports have been delivered. */
    public long reportedUpTo() {
        dropDelivered();
        Report oldest = reports.peek();
        return oldest == null ? reportsQueuedUpTo : Math.max(0, oldest.reportsUpTo() - 1);
    }

    public boolean hasRoomForReports() {
        dropDelivered();
        return reports.size() < MAX_REPORTS;
    }

    /** How many slices and removals have been queued, in all. */
    public long queued() {
        return Stream.of(backlogs).mapToLong(Backlog::queued).sum();
    }

    /** How many of those have been delivered, dropped or lost. */
    public long settled() {
        return Stream.of(backlogs).mapToLong(Backlog::settled).sum();
    }

    public long queued(Lane lane) {
        return backlog(lane).queued();
    }

    public long settled(Lane lane) {
        return backlog(lane).settled();
    }

    public long deliveredSlices() {
        return slices.get();
    }

    public long deliveredBytes() {
        return bytes.get();
    }

    /**
     * Fails the output if a topic has grown past our own last record.
     *
     * @param endOffset the topic's end offset, asked for before this call
     */
    public void checkEnd(Channel channel, long endOffset) {
        long settledBefore = settled();
        long expected = nextOffsets.get(channel.ordinal());
        if (expected != UNKNOWN && endOffset > expected && queued() == settledBefore) {
            failForForeignWrite(channel);
        }
    }

    /** Why the topics may not hold what was published, if so. The market must then be taken on afresh. */
    public Optional<Exception> failure() {
        return Optional.ofNullable(failure);
    }

    public boolean isOpen() {
        return !closed && failure == null;
    }

    public void close() {
        closed = true;
        publisher.forget(this);
    }

    public void fail(Exception cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    public String topic(Channel channel) {
        return topics[channel.ordinal()];
    }

    Backlog backlog(Lane lane) {
        return backlogs[lane.ordinal()];
    }

    PublishListener listener() {
        return listener;
    }

    int maxSliceBytes() {
        return maxSliceBytes;
    }

    void refusedAsTooLarge(int size) {
        publisher.lowerMaxSliceBytes(market, size - 1);
    }

    /** As a topic's only writer we get consecutive offsets. A gap is the mark of an instance that lost the market. */
    void delivered(PublishedSlice slice, long offset) {
        long expected = nextOffsets.getAndSet(slice.channel().ordinal(), offset < 0 ? UNKNOWN : offset + 1);
        if (offset >= 0 && expected != UNKNOWN && offset != expected) {
            failForForeignWrite(slice.channel());
        }
        slices.incrementAndGet();
        bytes.addAndGet(slice.size());
        listener.published(slice);
    }

    private void failForForeignWrite(Channel channel) {
        fail(new IllegalStateException("another writer has written to " + topic(channel)));
    }

    private void report(ProducerRecord<byte[], byte[]> record, long reportsUpTo) {
        Report report = new Report(this, record, reportsUpTo, true);
        reports.add(report);
        publisher.submit(report);
    }

    private void dropDelivered() {
        while (!reports.isEmpty() && reports.element().isDone()) {
            reports.remove();
        }
    }
}
