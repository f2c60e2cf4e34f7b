package io.smilefeed.ingest.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Appends records to a folder of segments, on a thread of its own, so that a slow or full disk never delays a lane.
 * Any thread may append. A caller names the segment that its record belongs in, and so knows when a new one has begun.
 */
public final class SegmentWriter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SegmentWriter.class);

    /** Seconds of a busy market, and small beside the heap. */
    private static final long MAX_QUEUED_BYTES = 16 << 20;

    /** A new segment makes each lane calibrate cold, so a failing disk is tried again no more often than this. */
    private static final Duration RETRY = Duration.ofSeconds(30);

    private static final Duration CLOSE_WAIT = Duration.ofSeconds(10);
    private static final Entry END = new Entry(-1, ByteBuffer.allocate(0));

    private record Entry(long segment, ByteBuffer payload) {}

    private final Path folder;
    private final long segmentBytes;
    private final long maxBytes;
    private final byte[] firstRecord;
    private final BlockingQueue<Entry> queue = new LinkedBlockingQueue<>();
    private final AtomicLong queuedBytes = new AtomicLong();
    private final Thread thread = new Thread(this::drain, "smilefeed-journal");
    private volatile long segment;
    private @Nullable FileChannel channel;

    /** Segments up to this one take no more records: after a failed write, the next record might not replay. */
    private long sealedTo;

    private long failures;
    private long failedAtNs;

    /**
     * Opens a new segment after those in the folder.
     *
     * @param firstRecord what every segment starts with
     */
    public SegmentWriter(Path folder, long segmentBytes, long maxBytes, byte[] firstRecord) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.segmentBytes = segmentBytes;
        this.maxBytes = maxBytes;
        this.firstRecord = firstRecord.clone();
        segment = Segments.in(folder).stream().mapToLong(Segments::number).max().orElse(0);
        sealedTo = segment;
        rotate();
        thread.setDaemon(true);
        thread.start();
    }

    /** The number of the newest segment. */
    public long segment() {
        return segment;
    }

    /** Queues a record. Returns false, and drops it, when the disk is too far behind. */
    public boolean append(long toSegment, byte[] payload) {
        if (queuedBytes.get() > MAX_QUEUED_BYTES) {
            return false;
        }
        queuedBytes.addAndGet(payload.length);
        return queue.add(new Entry(toSegment, ByteBuffer.wrap(payload)));
    }

    /** Writes what is queued, and stops. */
    @Override
    public void close() {
        queue.add(END);
        try {
            thread.join(CLOSE_WAIT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void drain() {
        try {
            for (Entry entry = queue.take(); !entry.equals(END); entry = queue.take()) {
                try {
                    write(entry);
                } catch (IOException e) {
                    sealedTo = segment;
                    failedAtNs = System.nanoTime();
                    if (Long.bitCount(++failures) == 1) {
                        LOG.warn(
                                "The journal in {} has a gap, as it could not be written ({} times): {}",
                                folder,
                                failures,
                                e.toString());
                    }
                }
                queuedBytes.addAndGet(-entry.payload().capacity());
            }
            closeChannel();
        } catch (IOException | InterruptedException e) {
            LOG.warn("The journal in {} did not close cleanly: {}", folder, e.toString());
        }
    }

    private void write(Entry entry) throws IOException {
        if (entry.segment() <= sealedTo) {
            if (sealedTo == segment && System.nanoTime() - failedAtNs > RETRY.toNanos()) {
                rotate();
            }
        } else if (entry.segment() == segment && channel != null) {
            writeFully(channel, Segments.frame(entry.payload().array()));
            if (channel.position() >= segmentBytes) {
                rotate();
            }
        } else if (Files.exists(Segments.path(folder, entry.segment()))) {
            // A cycle that began before the rotation belongs after the checkpoint that it builds on.
            try (FileChannel older =
                    FileChannel.open(Segments.path(folder, entry.segment()), StandardOpenOption.APPEND)) {
                writeFully(older, Segments.frame(entry.payload().array()));
            }
        }
    }

    private void rotate() throws IOException {
        closeChannel();
        List<Path> segments = Segments.in(Files.createDirectories(folder));
        long room = maxBytes - segmentBytes;
        for (int i = segments.size() - 1; i >= 0; i--) {
            room -= Files.size(segments.get(i));
            if (room < 0) {
                Files.delete(segments.get(i));
            }
        }
        long next = Math.max(
                        segment,
                        segments.stream().mapToLong(Segments::number).max().orElse(0))
                + 1;
        channel =
                FileChannel.open(Segments.path(folder, next), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        writeFully(channel, Segments.opening());
        writeFully(channel, Segments.frame(firstRecord));
        segment = next;
    }

    private void closeChannel() throws IOException {
        try (FileChannel open = channel) {
            channel = null;
            if (open != null) {
                open.force(false);
            }
        }
    }

    private static void writeFully(FileChannel to, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            to.write(bytes);
        }
    }
}
