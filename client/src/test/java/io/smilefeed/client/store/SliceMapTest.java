package io.smilefeed.client.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.client.codec.Heartbeat;
import io.smilefeed.testkit.Requires;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.openhft.chronicle.map.ChronicleMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(50)
class SliceMapTest {
    private static final Heartbeat BEAT = new Heartbeat("EUR", "a", 1, 1000, 7);

    @TempDir
    Path state;

    @Test
    void aReaderSeesPutsRemovalsAndTheHeartbeat() {
        SliceMapWriter writer = SliceMapWriter.create(state, "EUR");
        try (writer;
                SliceMapReader reader = new SliceMapReader(state, "EUR")) {
            writer.put("a/1", bytes(10, 1));
            writer.put("a/2", bytes(10, 2));
            byte[] first = reader.read("a/1");
            writer.put("a/1", bytes(10, 3));
            writer.remove("a/2");
            writer.beat(BEAT);
            assertThat(reader.read("a/1")).isEqualTo(bytes(10, 3));
            assertThat(first).isEqualTo(bytes(10, 1));
            assertThat(reader.read("a/2")).isNull();
            assertThat(reader.keys()).containsExactly("a/1", "a/2");
            assertThat(reader.heartbeat()).contains(BEAT);
            writer.close();
            assertThat(reader.heartbeat()).isEmpty();
        }
    }

    @Test
    void aMapGrowsAsItFillsAndReadersFollow() throws Exception {
        long seed = 11;
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, byte[]> expected = new HashMap<>();
        try (SliceMapWriter writer = SliceMapWriter.create(state, "EUR");
                SliceMapReader reader = new SliceMapReader(state, "EUR")) {
            for (int step = 0; step < 6000; step++) {
                String key = "a/" + random.nextInt(1500);
                if (random.nextInt(5) == 0) {
                    writer.remove(key);
                    expected.remove(key);
                } else {
                    expected.put(key, bytes(step == 3000 ? 30_000_000 : random.nextInt(1, 20_000), step));
                    writer.put(key, expected.get(key));
                }
            }
            writer.put("a/last", bytes(1, 1));
            awaitKey(reader, "a/last");
            assertThat(reader.keys())
                    .as("seed %d", seed)
                    .containsAll(expected.keySet())
                    .doesNotHaveDuplicates();
            for (int i = 0; i < 1500; i++) {
                assertThat(Arrays.equals(reader.read("a/" + i), expected.get("a/" + i)))
                        .as("seed %d, key %d", seed, i)
                        .isTrue();
            }
        }
        try (Stream<Path> files = Files.list(SliceMapLayout.folder(state, "EUR"))) {
            assertThat(files).hasSize(2);
        }
    }

    @Test
    void aReaderKilledWhileItHoldsTheLockDoesNotBlockTheWriter() throws Exception {
        try (SliceMapWriter writer = SliceMapWriter.create(state, "EUR");
                SliceMapReader reader = new SliceMapReader(state, "EUR")) {
            writer.put("a/1", bytes(10, 1));
            Path locked = SliceMapLayout.current(SliceMapLayout.folder(state, "EUR"));
            Process holder = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "@" + Requires.root().resolve("jvm.options"),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            LockHolder.class.getName(),
                            locked.toString())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (BufferedReader output = holder.inputReader(StandardCharsets.UTF_8)) {
                assertThat(output.lines().anyMatch("locked"::equals)).isTrue();
                holder.destroyForcibly().waitFor();
            } finally {
                holder.destroyForcibly();
            }
            writer.put("a/2", bytes(10, 2));
            awaitKey(reader, "a/2");
            assertThat(locked).doesNotExist();
            assertThat(reader.read("a/1")).isEqualTo(bytes(10, 1));
        }
    }

    @Test
    void aNewWriterReplacesWhateverItFindsAndReadersFollow() throws Exception {
        SliceMapWriter.create(state, "EUR").close();
        try (SliceMapReader reader = new SliceMapReader(state, "EUR")) {
            Files.writeString(SliceMapLayout.folder(state, "EUR").resolve("current"), "2 other.map");
            assertThatThrownBy(() -> new SliceMapReader(state, "EUR")).hasMessageContaining("layout");
            try (SliceMapWriter writer = SliceMapWriter.create(state, "EUR")) {
                writer.put("a/1", bytes(10, 1));
                awaitKey(reader, "a/1");
                assertThat(reader.keys()).containsExactly("a/1");
            }
        }
    }

    @Test
    void aFolderWithNoMapIsRefusedClearly() {
        assertThatThrownBy(() -> new SliceMapReader(state, "USD")).hasMessageEndingWith("no service keeps any there");
    }

    private static void awaitKey(SliceMapReader reader, String key) throws InterruptedException {
        while (reader.read(key) == null) {
            Thread.sleep(5);
        }
    }

    private static byte[] bytes(int length, int fill) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) fill);
        return bytes;
    }

    /** A reader that stops in the middle of a read, until its parent ends it. */
    static final class LockHolder {
        public static void main(String[] args) throws IOException {
            ChronicleMap<String, byte[]> map = SliceMapLayout.builder().createPersistedTo(new File(args[0]));
            map.queryContext("a/1").readLock().lock();
            System.out.println("locked");
            System.in.read();
        }
    }
}
