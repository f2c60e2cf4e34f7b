package io.smilefeed.publishers;

import java.util.concurrent.atomic.AtomicLong;

/** What has been queued for Kafka and is not yet acknowledged. One lane adds to it, and any thread settles it. */
final class Backlog {
    private final long maxBytes;
    private final long maxCycles;
    private final AtomicLong queued = new AtomicLong();
    private final AtomicLong settled = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicLong cycles = new AtomicLong();

    /** A cycle counts once for each topic that it writes to. */
    Backlog(long maxBytes, long maxCycles) {
        this.maxBytes = maxBytes;
        this.maxCycles = maxCycles;
    }

    void add(int size, boolean endsCycle) {
        bytes.addAndGet(size);
        cycles.addAndGet(endsCycle ? 1 : 0);
        queued.incrementAndGet();
    }

    void settle(int size, boolean endsCycle) {
        bytes.addAndGet(-size);
        cycles.addAndGet(endsCycle ? -1 : 0);
        settled.incrementAndGet();
    }

    boolean hasRoom() {
        return bytes.get() < maxBytes && cycles.get() < maxCycles;
    }

    long queued() {
        return queued.get();
    }

    long settled() {
        return settled.get();
    }
}
