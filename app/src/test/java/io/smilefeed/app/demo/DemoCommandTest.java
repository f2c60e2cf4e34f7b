package io.smilefeed.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.cli.Main;
import io.smilefeed.testkit.Requires;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    private static final Pattern MOVE =
            Pattern.compile(" *[\\d.]+s +([a-z-]+)/\\S+ .* [\\d.]+ (bp|% ) +[+-][\\d.]+ +[\\d.]+ ms");

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theDemoShowsMovesServesItsPageAndLeavesNothingBehindWhenStopped(@TempDir Path temporary) throws Exception {
        Process demo = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + Requires.root().resolve("jvm.options"),
                        // A short run starts sooner without C2, and the vector kernels are slow without it.
                        "-XX:TieredStopAtLevel=1",
                        "-Dsmilefeed.vector=false",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "demo",
                        "--seconds=240")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader output = demo.inputReader(StandardCharsets.UTF_8)) {
            String ready = output.readLine();
            assertThat(ready).startsWith("ready");
            String page = ready.replaceFirst(".*(http://\\S+).*", "$1");
            Set<String> kinds = new HashSet<>();
            while (kinds.size() < 3) {
                Matcher move = MOVE.matcher(output.readLine());
                if (move.matches()) {
                    kinds.add(move.group(1));
                }
            }
            assertThat(get(page + "ready")).isEqualTo("ready\n");
            assertThat(get(page + "api/slices/EUR/curve/EUR-ESTR/nodes"))
                    .contains("\"status\":\"ok\"", "discountFactor");
            assertThat(get(page + "metrics"))
                    .containsPattern("stage_seconds_count\\{lane=\"rates\",stage=\"end-to-end\"} [1-9]")
                    .containsPattern("ticks_total\\{market=\"USD\"} [1-9]");

            demo.toHandle().destroy(); // the JVM takes SIGTERM as it does Ctrl-C
            assertThat(output.lines().collect(Collectors.joining("\n")))
                    .containsPattern("\\d+ ticks sent, 0 rejected; \\d+ slices published. Now standing: \\d+ ok\\.")
                    .containsPattern("rates +lane.* median [\\d.]+ ms");
            assertThat(demo.waitFor()).isZero();
            assertThat(temporary).isEmptyDirectory();
        } finally {
            demo.destroyForcibly();
        }
    }

    private static String get(String address) throws IOException {
        try (InputStream answer = URI.create(address).toURL().openStream()) {
            return new String(answer.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
