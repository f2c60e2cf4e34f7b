package io.smilefeed.app.diff;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.print.JsonLines;
import io.smilefeed.app.print.Selection;
import io.smilefeed.ingest.files.FileFormat;
import io.smilefeed.ingest.files.TextFile;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every state of every slice in one output. The states stay on disk, as a day's replay may not fit in memory. */
final class SliceHistory implements AutoCloseable {
    /** Far above the largest message that Kafka takes. */
    private static final int MAX_LINE = 64 << 20;

    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private record Place(long position, int length) {}

    private final FileChannel store;
    private final Map<String, NavigableMap<Long, Place>> places = new LinkedHashMap<>();
    private final Set<String> keys = new HashSet<>();
    private boolean isSnapshot = true;

    private SliceHistory(FileChannel store) {
        this.store = store;
    }

    /** Reads JSON Lines, keeping the selected slices. */
    static SliceHistory read(Path path, Selection selection) {
        SliceHistory history;
        try {
            history = new SliceHistory(FileChannel.open(
                    Files.createTempFile("smilefeed-", ".slices"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE));
        } catch (IOException e) {
            throw noRoom(e);
        }
        try (TextFile file = TextFile.open(path, FileFormat.DETECT)) {
            file.read(MAX_LINE, (number, line) -> {
                if (!line.isBlank()) {
                    history.add(file.name() + ":" + number, line.getBytes(StandardCharsets.UTF_8), selection);
                }
            });
            return history;
        } catch (RuntimeException e) {
            history.close();
            throw e;
        }
    }

    /** Each slice's market and key, as {@code EUR curve/EUR-ESTR/nodes}. */
    Set<String> names() {
        return places.keySet();
    }

    /** The key of every slice, selected or not. */
    Set<String> keys() {
        return keys;
    }

    /** Whether no slice is in it twice. */
    boolean isSnapshot() {
        return isSnapshot;
    }

    Set<Long> versions(String name) {
        return places.getOrDefault(name, Collections.emptyNavigableMap()).keySet();
    }

    /** The slice as it stood after a version, or null if it did not exist. */
    @Nullable
    JsonNode stateAt(String name, long version) {
        Map.Entry<Long, Place> last =
                places.getOrDefault(name, Collections.emptyNavigableMap()).floorEntry(version);
        if (last == null) {
            return null;
        }
        try {
            ByteBuffer bytes = ByteBuffer.allocate(last.getValue().length());
            while (bytes.hasRemaining()) {
                if (store.read(bytes, last.getValue().position() + bytes.position()) < 0) {
                    throw new IOException("it has been cut short");
                }
            }
            JsonNode slice = JSON.readTree(bytes.array());
            return slice.path("status").asText().equals(JsonLines.REMOVED) ? null : slice;
        } catch (IOException e) {
            throw noRoom(e);
        }
    }

    @Override
    public void close() {
        try {
            store.close();
        } catch (IOException e) {
            throw noRoom(e);
        }
    }

    private void add(String origin, byte[] line, Selection selection) {
        try {
            JsonNode slice = JSON.readTree(line);
            if (!Stream.of("market", "surface", "slice", "status")
                    .allMatch(field -> slice.path(field).isTextual())) {
                throw notASlice(origin);
            }
            String key =
                    slice.path("surface").asText() + "/" + slice.path("slice").asText();
            keys.add(key);
            if (selection.has(key)) {
                NavigableMap<Long, Place> states =
                        places.computeIfAbsent(slice.path("market").asText() + " " + key, name -> new TreeMap<>());
                isSnapshot &= states.isEmpty();
                states.put(slice.path("version").asLong(), new Place(store.position(), line.length));
                ByteBuffer bytes = ByteBuffer.wrap(line);
                while (bytes.hasRemaining()) {
                    store.write(bytes);
                }
            }
        } catch (JsonProcessingException | CharConversionException e) {
            throw notASlice(origin);
        } catch (IOException e) {
            throw noRoom(e);
        }
    }

    private static CommandException notASlice(String origin) {
        return new CommandException(
                origin + ": this is not a slice; diff reads the JSON Lines of calibrate and replay");
    }

    private static CommandException noRoom(IOException cause) {
        return new CommandException("a temporary file cannot be used: " + cause.getMessage(), cause);
    }
}
