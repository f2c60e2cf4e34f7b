package io.smilefeed.client.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;
import net.openhft.chronicle.hash.locks.InterProcessLock;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import net.openhft.chronicle.map.ExternalMapQueryContext;
import net.openhft.chronicle.map.MapEntry;
import org.jspecify.annotations.Nullable;

/**
 * Where a market's map lies and what it holds.
 *
 * <p>The file {@code <state dir>/slices/<market>/current} holds the layout's version and the name of the map beside it.
 * A map is never repaired or resized: the writer fills a new one and points {@code current} at it.
 *
 * <p>The map takes each slice's key to its message, as published. The entries {@code #0}, {@code #1} and so on list the
 * keys that it has held, because iterating would take a lock that readers must not have.
 */
final class SliceMapLayout {
    static final String HEARTBEAT = "#heartbeat";
    static final String MAP_SUFFIX = ".map";

    private static final String VERSION_PREFIX = "1 ";
    private static final String POINTER = "current";

    static {
        // Chronicle reports usage over the network unless it is told not to.
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
    }

    private SliceMapLayout() {}

    static Path folder(Path stateDir, String market) {
        return stateDir.resolve("slices").resolve(market);
    }

    static String listing(int index) {
        return "#" + index;
    }

    static ChronicleMapBuilder<String, byte[]> builder() {
        // Its owner closes a map. Chronicle's own hook would do so under a service that is still draining.
        return ChronicleMap.of(String.class, byte[].class).skipCloseOnExitHook(true);
    }

    /** The map that readers should have open. */
    static Path current(Path folder) throws IOException {
        Path pointer = folder.resolve(POINTER);
        String text = Files.readString(pointer, StandardCharsets.ISO_8859_1).strip();
        if (!text.startsWith(VERSION_PREFIX) || !text.endsWith(MAP_SUFFIX)) {
            throw new IOException(pointer + " is damaged, or of a layout that this release does not read");
        }
        return folder.resolve(text.substring(VERSION_PREFIX.length()));
    }

    static void pointAt(Path map) throws IOException {
        Path draft = map.resolveSibling(POINTER + ".new");
        Files.writeString(draft, VERSION_PREFIX + map.getFileName() + "\n");
        Files.move(draft, map.resolveSibling(POINTER), StandardCopyOption.ATOMIC_MOVE);
    }

    static void pointAtNothing(Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve(POINTER));
    }

    /** A copy of an entry's bytes. The lock is held for the copy alone. */
    static byte @Nullable [] read(ChronicleMap<String, byte[]> map, String key, long patienceMs) throws IOException {
        try (ExternalMapQueryContext<String, byte[], ?> context = map.queryContext(key)) {
            lock(context.readLock(), patienceMs);
            MapEntry<String, byte[]> entry = context.entry();
            return entry == null ? null : entry.value().getUsing(null);
        }
    }

    /** Takes a lock that closing its context releases. Chronicle's plain wait for a dead holder lasts a minute. */
    static void lock(InterProcessLock lock, long patienceMs) throws IOException {
        if (lock.tryLock()) {
            return;
        }
        // An interrupt is not a dead holder, so it waits for the caller.
        boolean interrupted = Thread.interrupted();
        try {
            if (!lock.tryLock(patienceMs, TimeUnit.MILLISECONDS)) {
                throw new IOException("another process has held the map's lock for " + patienceMs + " ms");
            }
        } catch (InterruptedException e) {
            interrupted = true;
            throw new IOException("interrupted while waiting for the map's lock", e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
