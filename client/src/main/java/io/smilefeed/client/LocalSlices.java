package io.smilefeed.client;

import io.smilefeed.client.feed.Liveness;
import io.smilefeed.client.feed.SliceBook;
import io.smilefeed.client.feed.SliceRecord;
import io.smilefeed.client.store.SliceMapReader;
import io.smilefeed.core.SliceMessage;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads the latest slices straight from the memory of a service on the same host, with no Kafka hop. It needs
 * {@code net.openhft:chronicle-map} on the class path, that library's JVM flags, and write access to the service's state
 * directory. Thread-safe.
 *
 * <p>Each slice is whole, but two slices may be of different cycles. Use a {@link MarketFeed} where that matters. A
 * method throws {@link UncheckedIOException} when the service keeps no slices in the directory.
 */
public final class LocalSlices implements AutoCloseable {
    private final String market;
    private final SliceMapReader reader;

    /** What was last read for each key, so that a slice is decoded once per change. */
    private final Map<String, SliceRecord> seen = new HashMap<>();

    private SliceBook book = SliceBook.EMPTY;

    private LocalSlices(Path stateDir, String market) {
        this.market = market;
        this.reader = new SliceMapReader(stateDir, market);
    }

    /**
     * Opens a market's slices.
     *
     * @param stateDir the service's {@code --state-dir}
     * @param market the market, as {@code EUR}
     */
    public static LocalSlices open(Path stateDir, String market) {
        try {
            return new LocalSlices(stateDir, market);
        } catch (NoClassDefFoundError | ExceptionInInitializerError e) {
            throw new FeedException(
                    "LocalSlices needs net.openhft:chronicle-map on the class path, and its JVM flags", e);
        }
    }

    /** The latest slice with this key, as {@code caplet/EUR-EURIBOR-6M/0.02}. */
    public Optional<SliceMessage> slice(String key) {
        return read(key).map(SliceRecord::message);
    }

    /** Reads every slice, for the typed views. A slice's age counts from when this reader first saw it. */
    public synchronized MarketSnapshot snapshot() {
        Set<String> keys = new HashSet<>(reader.keys());
        keys.addAll(book.keys());
        Map<String, Optional<SliceRecord>> changes = new HashMap<>();
        for (String key : keys) {
            Optional<SliceRecord> record = read(key);
            if (!record.equals(book.find(key))) {
                changes.put(key, record);
            }
        }
        book = book.with(changes);
        return new MarketSnapshot(market, book);
    }

    /** Whether the service is still writing. Slices stay readable after it has stopped. */
    public synchronized boolean isLive() {
        try {
            return reader.heartbeat()
                    .filter(beat -> Liveness.of(beat, beat.timeMs()).isLive(System.currentTimeMillis()))
                    .isPresent();
        } catch (UncheckedIOException | IllegalStateException goneOrClosed) {
            return false;
        }
    }

    /** Unmaps the file. Slices and snapshots stay usable. */
    @Override
    public synchronized void close() {
        reader.close();
    }

    private synchronized Optional<SliceRecord> read(String key) {
        byte[] bytes = reader.read(key);
        return Optional.ofNullable(seen.compute(key, (same, last) -> {
            if (bytes == null) {
                return null;
            }
            return last != null && last.holds(bytes)
                    ? last
                    : new SliceRecord(market, key, System.currentTimeMillis(), bytes);
        }));
    }
}
