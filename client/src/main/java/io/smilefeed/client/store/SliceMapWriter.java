package io.smilefeed.client.store;

import io.smilefeed.client.codec.Heartbeat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ExternalMapQueryContext;
import net.openhft.chronicle.map.MapAbsentEntry;
import net.openhft.chronicle.map.MapEntry;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a market's latest slices in a Chronicle Map. When the map is full, or a dead or stopped reader holds its lock,
 * the writer moves to a new one and readers follow. Owned by one thread, off the hot path.
 *
 * <p>A write that fails even then throws {@link UncheckedIOException}, and readers are turned away from then on.
 */
public final class SliceMapWriter implements AutoCloseable {
    /** A reader holds the lock for microseconds. This allows for one that the system has put aside for a while. */
    private static final long PATIENCE_MS = 200;

    private static final int CHUNK_BYTES = 256;

    /** Two megabytes, so that a hundred small markets cost little. */
    private static final long LEAST_CHUNKS = 8192;

    /** A new map is this many times its content, which leaves room for growth and for gaps between entries. */
    private static final int HEADROOM = 3;

    private final Path folder;

    /** The keys that the map lists, each with the size of its message, or zero once it is removed. */
    private Map<String, Integer> sizes = new LinkedHashMap<>();

    private ChronicleMap<String, byte[]> map;

    private SliceMapWriter(Path folder) throws IOException {
        this.folder = folder;
        Files.createDirectories(folder);
        Path file = newFile();
        map = createMap(file, 0);
        announce(file);
    }

    /** Starts an empty map in place of whatever an earlier run left. */
    public static SliceMapWriter create(Path stateDir, String market) {
        try {
            return new SliceMapWriter(SliceMapLayout.folder(stateDir, market));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot keep the slices of " + market + " in " + stateDir + ": " + e, e);
        }
    }

    /** Stores an encoded slice. */
    public void put(String key, byte[] message) {
        if (!sizes.containsKey(key)) {
            // Moving to a new map renumbers the list, so the entry's name is found anew on each attempt.
            write(() -> SliceMapLayout.listing(sizes.size()), key.getBytes(StandardCharsets.UTF_8));
        }
        sizes.put(key, message.length);
        write(() -> key, message);
    }

    public void remove(String key) {
        if (sizes.replace(key, 0) != null) {
            write(() -> key, null);
        }
    }

    /** Tells readers that the service is alive. */
    public void beat(Heartbeat heartbeat) {
        write(() -> SliceMapLayout.HEARTBEAT, heartbeat.toJson());
    }

    /** Leaves the slices readable, with no heartbeat. */
    @Override
    public void close() {
        if (map.isOpen()) {
            try {
                write(() -> SliceMapLayout.HEARTBEAT, null);
            } finally {
                map.close();
            }
        }
    }

    private void write(Supplier<String> key, byte @Nullable [] value) {
        try {
            writeOnce(key.get(), value);
        } catch (IOException | IllegalStateException | IllegalArgumentException lockedOrFull) {
            try {
                moveOn(value == null ? 0 : value.length);
                writeOnce(key.get(), value);
            } catch (IOException | RuntimeException e) {
                throw giveUp(e);
            }
        }
    }

    private void writeOnce(String key, byte @Nullable [] value) throws IOException {
        try (ExternalMapQueryContext<String, byte[], ?> context = map.queryContext(key)) {
            SliceMapLayout.lock(context.writeLock(), PATIENCE_MS);
            MapEntry<String, byte[]> entry = context.entry();
            MapAbsentEntry<String, byte[]> absent = context.absentEntry();
            if (entry != null && value == null) {
                context.remove(entry);
            } else if (entry != null) {
                context.replaceValue(entry, context.wrapValueAsData(value));
            } else if (absent != null && value != null) {
                context.insert(absent, context.wrapValueAsData(value));
            }
        }
    }

    private void moveOn(int incomingBytes) throws IOException {
        Map<String, Integer> kept = new LinkedHashMap<>(sizes);
        kept.values().removeIf(size -> size == 0);
        long content = incomingBytes;
        for (Map.Entry<String, Integer> entry : kept.entrySet()) {
            content += entry.getValue() + 2L * (entry.getKey().length() + CHUNK_BYTES);
        }
        Path file = newFile();
        try (ChronicleMap<String, byte[]> old = map) {
            map = createMap(file, content);
            int index = 0;
            for (String key : kept.keySet()) {
                writeOnce(SliceMapLayout.listing(index++), key.getBytes(StandardCharsets.UTF_8));
                writeOnce(key, SliceMapLayout.read(old, key, PATIENCE_MS));
            }
            writeOnce(SliceMapLayout.HEARTBEAT, SliceMapLayout.read(old, SliceMapLayout.HEARTBEAT, PATIENCE_MS));
        }
        sizes = kept;
        announce(file);
    }

    private UncheckedIOException giveUp(Exception cause) {
        IOException failure = new IOException(cause);
        map.close();
        try {
            SliceMapLayout.pointAtNothing(folder);
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
        return new UncheckedIOException("Cannot keep the slices in " + folder + ": " + cause, failure);
    }

    private Path newFile() {
        // Never an earlier name: Chronicle shares open files within a process by their path.
        return folder.resolve(UUID.randomUUID() + SliceMapLayout.MAP_SUFFIX);
    }

    private static ChronicleMap<String, byte[]> createMap(Path file, long contentBytes) throws IOException {
        long chunks = Math.max(LEAST_CHUNKS, HEADROOM * contentBytes / CHUNK_BYTES);
        return SliceMapLayout.builder()
                .actualSegments(1)
                .actualChunkSize(CHUNK_BYTES)
                .actualChunksPerSegmentTier(chunks)
                .entriesPerSegment(chunks)
                .averageKeySize(CHUNK_BYTES / 4.0)
                .averageValueSize(CHUNK_BYTES / 2.0)
                .allowSegmentTiering(false)
                .checksumEntries(false) // only recovery reads them, and a map is never recovered
                .createPersistedTo(file.toFile());
    }

    private void announce(Path file) throws IOException {
        SliceMapLayout.pointAt(file);
        try (DirectoryStream<Path> maps = Files.newDirectoryStream(folder, "*" + SliceMapLayout.MAP_SUFFIX)) {
            for (Path other : maps) {
                if (!other.equals(file)) {
                    Files.deleteIfExists(other);
                }
            }
        }
    }
}
