package io.smilefeed.client.store;

import io.smilefeed.client.codec.Heartbeat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import net.openhft.chronicle.map.ChronicleMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a {@link SliceMapWriter} keeps, and follows it from one map to the next. Owned by one thread at a time.
 * Each method throws {@link UncheckedIOException} when there is no map to read.
 */
public final class SliceMapReader implements AutoCloseable {
    /** Looking costs more than a read, so it is done this seldom. It bounds how long an abandoned map is believed. */
    private static final long LOOK_AGAIN_NS = TimeUnit.MILLISECONDS.toNanos(10);

    /** Longer than the writer's patience, since a waiting writer holds readers back. */
    private static final long PATIENCE_MS = 1000;

    private final Path folder;
    private final List<String> keys = new ArrayList<>();
    private Path file;
    private ChronicleMap<String, byte[]> map;
    private long lookedAtNs = System.nanoTime();
    private boolean closed;

    public SliceMapReader(Path stateDir, String market) {
        folder = SliceMapLayout.folder(stateDir, market);
        try {
            file = SliceMapLayout.current(folder);
            map = open(file);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The encoded slice of a key, or null if there is none. */
    public byte @Nullable [] read(String key) {
        return key.startsWith("#") ? null : following(() -> entry(key));
    }

    public Optional<Heartbeat> heartbeat() {
        return Optional.ofNullable(following(() -> entry(SliceMapLayout.HEARTBEAT)))
                .map(Heartbeat::parse);
    }

    /** Every key that has a slice, and perhaps some that no longer do. */
    public List<String> keys() {
        following(() -> {
            byte[] key;
            while ((key = entry(SliceMapLayout.listing(keys.size()))) != null) {
                keys.add(new String(key, StandardCharsets.UTF_8));
            }
            return null;
        });
        return List.copyOf(keys);
    }

    @Override
    public void close() {
        closed = true;
        map.close();
    }

    private byte @Nullable [] entry(String key) throws IOException {
        return SliceMapLayout.read(map, key, PATIENCE_MS);
    }

    private byte @Nullable [] following(Read read) {
        if (closed) {
            throw new IllegalStateException("The reader of " + folder + " is closed");
        }
        try {
            if (System.nanoTime() - lookedAtNs > LOOK_AGAIN_NS) {
                follow();
            }
            return read.run();
        } catch (IOException perhapsMoved) {
            try {
                follow();
                return read.run();
            } catch (IOException e) {
                throw unreadable(e);
            }
        }
    }

    private void follow() throws IOException {
        Path current = SliceMapLayout.current(folder);
        if (!current.equals(file)) {
            ChronicleMap<String, byte[]> next = open(current);
            map.close();
            map = next;
            file = current;
            keys.clear();
        }
        lookedAtNs = System.nanoTime();
    }

    private static ChronicleMap<String, byte[]> open(Path file) throws IOException {
        // Chronicle would create a file that is missing.
        if (Files.size(file) == 0) {
            throw new IOException(file + " is empty");
        }
        try {
            return SliceMapLayout.builder().createPersistedTo(file.toFile());
        } catch (RuntimeException e) {
            throw new IOException(file + " is not a usable map: " + e.getMessage(), e);
        }
    }

    private UncheckedIOException unreadable(IOException e) {
        String cause = e instanceof NoSuchFileException ? "no service keeps any there" : e.getMessage();
        return new UncheckedIOException("Cannot read slices from " + folder + ": " + cause, e);
    }

    private interface Read {
        byte @Nullable [] run() throws IOException;
    }
}
