package io.smilefeed.testkit;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Things that a test needs and a checkout may lack. An absent one skips the test, or fails it when CI=true. */
public final class Requires {
    private Requires() {}

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("smilefeed.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file or folder under {@code ../shared}, such as {@code markets/eur-2025-02-10.csv}. */
    public static Path shared(String relative) {
        Path path = root().resolveSibling("shared").resolve(relative);
        that(Files.exists(path), "../shared/" + relative + " is absent");
        return path;
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        Optional<Path> found = onPath(name).findFirst();
        that(found.isPresent(), name + " is not on the PATH");
        return found.orElseThrow();
    }

    /** A Python interpreter on the PATH that can import the module. */
    public static Path python(String module) {
        Optional<Path> found =
                onPath("python3").filter(python -> imports(python, module)).findFirst();
        that(found.isPresent(), "no python3 on the PATH can import " + module);
        return found.orElseThrow();
    }

    /** Skips the test with the message unless the condition holds, or fails it in CI. */
    public static void that(boolean present, String message) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(message);
        }
        if (!present) {
            System.err.println("Skipping a test: " + message);
        }
        Assumptions.assumeTrue(present, message);
    }

    private static Stream<Path> onPath(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable);
    }

    private static boolean imports(Path python, String module) {
        try {
            return new ProcessBuilder(python.toString(), "-c", "import " + module)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
