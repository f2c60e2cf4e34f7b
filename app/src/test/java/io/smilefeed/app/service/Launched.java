package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.cli.Main;
import io.smilefeed.testkit.Requires;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The product as a process of its own, with what it has printed. */
final class Launched implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    Launched(Path folder, List<String> jvm, Map<String, String> environment, List<String> arguments)
            throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Requires.root().resolve("jvm.options"),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1"));
        command.addAll(jvm);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Starts {@code run} with these settings. */
    static Launched run(Path folder, List<String> settings, String... options) throws IOException {
        return new Launched(folder, List.of(), Map.of(), runArguments(settings, options));
    }

    static List<String> runArguments(List<String> settings, String... options) {
        List<String> arguments = new ArrayList<>(List.of("run", "--http-port", "0"));
        arguments.addAll(List.of(options));
        settings.forEach(setting -> arguments.addAll(List.of("--set", setting)));
        return arguments;
    }

    Launched ready() {
        Desk.await("the ready line", () -> out().endsWith("\n") || !process.isAlive());
        assertThat(out()).as(err()).startsWith("ready ").hasLineCount(1);
        return this;
    }

    void awaitLog(String text) {
        Desk.await(text, () -> err().contains(text) || !process.isAlive());
        assertThat(err()).contains(text);
    }

    long pid() {
        return process.pid();
    }

    void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    int exitStatus() throws InterruptedException {
        assertThat(process.waitFor(Desk.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(err())
                .isTrue();
        return process.exitValue();
    }

    /** Asks it to stop as Ctrl-C does, by a signal that no shell has told it to ignore, and returns its status. */
    int stop() throws InterruptedException {
        process.destroy();
        return exitStatus();
    }

    String out() {
        return read(out);
    }

    String err() {
        return read(err);
    }

    /** Kills it with SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
