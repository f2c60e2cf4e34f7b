package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.client.store.SliceMapReader;
import io.smilefeed.testkit.Requires;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateDirectoryTest {
    @TempDir
    Path folder;

    @Test
    void anIntactBookSavesReadingTheTopicAndAnyOtherIsRebuiltWithOneLogLine() throws Exception {
        Path state = folder.resolve("state");
        try (Desk desk = new Desk("EUR")) {
            TickStream ticks = desk.open(Desk.SMALL).ticks();
            assertThat(run(desk, ticks, state).lines())
                    .singleElement()
                    .asString()
                    .contains("is missing");

            Run quick = run(desk, ticks, state);
            assertThat(quick.lines()).isEmpty();
            assertThat(quick.ticksRead()).isEqualTo(10);

            try (RandomAccessFile book = new RandomAccessFile(book(state, desk).toFile(), "rw")) {
                book.seek(book.length() / 2);
                book.writeLong(-7);
            }
            Run corrupt = run(desk, ticks, state);
            assertThat(corrupt.lines()).singleElement().asString().contains("is corrupt");
            assertThat(corrupt.ticksRead()).isEqualTo(desk.offset() + 1);

            desk.settings.add("quotes.range.rate=-0.2,0.6");
            assertThat(run(desk, ticks, state).lines())
                    .singleElement()
                    .asString()
                    .contains("is stale");

            try (Stream<Path> files = Files.walk(state)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Files.writeString(file, "garbage");
                }
            }
            assertThat(run(desk, ticks, state).lines())
                    .singleElement()
                    .asString()
                    .contains("is corrupt");
        }
    }

    @Test
    void aDirectoryThatTakesNoWritesCostsNoSlice() throws Exception {
        Files.writeString(
                folder.resolve("books"), "a file where a folder must go, which fails each write as a full disk does");
        Files.writeString(folder.resolve("slices"), "");
        try (Desk desk = new Desk("EUR");
                Service service = desk.start(folder, ServiceObserver.NONE)) {
            desk.open(Desk.SMALL);
            desk.settle(service);
            desk.assertCold();
            Desk.await(
                    "the problem",
                    () -> service.status().problems().stream()
                            .anyMatch(problem -> problem.contains("cannot be written")));

            Files.delete(folder.resolve("slices"));
            Desk.await(
                    "the map",
                    () -> Files.exists(
                            folder.resolve("slices").resolve(desk.market).resolve("current")));
            try (SliceMapReader reader = new SliceMapReader(folder, desk.market)) {
                Desk.await("its heartbeat", () -> reader.heartbeat().isPresent());
                assertThat(reader.keys())
                        .containsExactlyInAnyOrderElementsOf(desk.tape.slices().keySet());
                assertThat(SliceDecoder.decode(reader.read("curve/EUR-ESTR/nodes")))
                        .isEqualTo(desk.tape.slices().get("curve/EUR-ESTR/nodes"));
            }
        }
    }

    @Test
    void aStuckChronicleMapStallsNoKafkaOutput() throws Exception {
        try (Desk desk = new Desk("EUR")) {
            // Opening a named pipe waits for its other end, as a write to a dead disk would.
            Path pipe = Files.createDirectories(folder.resolve("slices").resolve(desk.market))
                    .resolve("current.new");
            assertThat(new ProcessBuilder(Requires.program("mkfifo").toString(), pipe.toString())
                            .start()
                            .waitFor())
                    .isZero();
            TickStream ticks = desk.open(Desk.SMALL).ticks();
            try (Service service = desk.start(folder, ServiceObserver.NONE)) {
                Desk.await(
                        "the map's thread to stick",
                        () -> Thread.getAllStackTraces().values().stream()
                                .flatMap(Arrays::stream)
                                .anyMatch(frame -> frame.getMethodName().equals("pointAt")));
                for (int i = 0; i < 20; i++) {
                    desk.send(ticks, 100);
                    desk.settle(service);
                }
                desk.assertCold();
                Files.readAllBytes(pipe);
            }
        }
    }

    private record Run(List<String> lines, long ticksRead) {}

    /** Sends ten ticks, runs a service until it has published them, and returns what it logged about its directory. */
    private static Run run(Desk desk, TickStream ticks, Path state) throws InterruptedException {
        desk.send(ticks, 10);
        desk.offset();
        PrintStream err = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        long ticksRead;
        try (Service service = desk.start(state, ServiceObserver.NONE)) {
            desk.settle(service);
            ticksRead = service.status().markets().get(0).ticks();
            Desk.await(
                    "the map",
                    () -> Files.exists(
                            state.resolve("slices").resolve(desk.market).resolve("current")));
        } finally {
            System.setErr(err);
        }
        desk.assertCold();
        return new Run(
                log.toString(StandardCharsets.UTF_8)
                        .lines()
                        .filter(line -> line.contains("state directory"))
                        .toList(),
                ticksRead);
    }

    private static Path book(Path state, Desk desk) throws IOException {
        try (Stream<Path> files = Files.list(state.resolve("books").resolve(desk.market))) {
            return files.findFirst().orElseThrow();
        }
    }
}
