package io.smilefeed.publishers.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;

/**
 * A market's quote book as a Chronicle Map. A book is written whole, closed, and only then named after its checksum. So
 * Chronicle never opens a file that is torn, corrupt or locked, which could hang or crash the process.
 */
final class BookFiles {
    private static final String PREFIX = "book-v1-";
    private static final String SUFFIX = ".map";
    private static final int CHUNK_BYTES = 32;

    private final Path folder;

    BookFiles(Path stateDirectory, String market) {
        folder = stateDirectory.resolve("books").resolve(market);
    }

    /** The book, or an exception whose message says why there is none to trust. */
    Map<String, byte[]> read() throws IOException {
        Path file = files().stream()
                .filter(path -> path.getFileName().toString().startsWith(PREFIX))
                .findFirst()
                .orElseThrow(() -> new IOException("is missing"));
        Path copy = Files.copy(file, scratch()); // opening a map may write to it
        try {
            if (!name(copy).equals(file.getFileName().toString())) {
                throw new IOException("is corrupt");
            }
            try (ChronicleMap<String, byte[]> map = builder().createPersistedTo(copy.toFile())) {
                Map<String, byte[]> book = new HashMap<>();
                map.forEach((key, value) -> book.put(key, value.clone()));
                return book;
            }
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    void write(Map<String, byte[]> book) throws IOException {
        Files.createDirectories(folder);
        long chunks = 1024;
        for (Map.Entry<String, byte[]> entry : book.entrySet()) {
            chunks += (3L * entry.getKey().length() + entry.getValue().length) / CHUNK_BYTES + 2;
        }
        Path file = scratch();
        try {
            try (ChronicleMap<String, byte[]> map = builder()
                    .actualSegments(1)
                    .actualChunkSize(CHUNK_BYTES)
                    .actualChunksPerSegmentTier(chunks)
                    .entriesPerSegment(book.size() + 64L)
                    .averageKeySize(CHUNK_BYTES)
                    .averageValueSize(CHUNK_BYTES)
                    .createPersistedTo(file.toFile())) {
                map.putAll(book);
            }
            Path kept = Files.move(file, folder.resolve(name(file)), StandardCopyOption.ATOMIC_MOVE);
            for (Path other : files()) {
                if (!other.equals(kept)) {
                    Files.deleteIfExists(other);
                }
            }
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static ChronicleMapBuilder<String, byte[]> builder() {
        return ChronicleMapBuilder.of(String.class, byte[].class).skipCloseOnExitHook(true);
    }

    private Path scratch() {
        return folder.resolve(UUID.randomUUID() + ".tmp");
    }

    private List<Path> files() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static String name(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return PREFIX + Long.toHexString(in.getChecksum().getValue()) + SUFFIX;
        }
    }
}
