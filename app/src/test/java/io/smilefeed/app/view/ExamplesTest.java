package io.smilefeed.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.simulator.SyntheticMarket;
import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.Slice;
import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.sabr.SabrSmile;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.testkit.Requires;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples as their users would, in processes of their own, on the slices of the demo's market. */
@Timeout(200)
class ExamplesTest {
    /** What the client's pom brings, and so no broker, Strata or Chronicle. */
    private static final Pattern CLIENT_PATH = Pattern.compile(
            ".*[/\\\\]((core|client)[/\\\\]target[/\\\\].*|(kafka-clients|agrona|jackson-core|slf4j-api)-[^/\\\\]*\\.jar)");

    private static final Map<String, Slice> SLICES = new LinkedHashMap<>();

    @TempDir
    Path folder;

    @BeforeAll
    static void calibrate() {
        Market eur = Configuration.load(null, List.of(), ConfigOptions.known())
                .market("EUR")
                .orElseThrow();
        Graph graph = Models.graph(eur, EnumSet.of(Lane.RATES), FakePublisher.DAY);
        SyntheticMarket.of("EUR", FakePublisher.DAY, SyntheticMarket.DEFAULT_SEED)
                .open(graph::accept);
        graph.cycle(0, (envelope, key, slice) -> SLICES.put(key, slice.toSlice()));
    }

    @Test
    void theJavaPricerReadsJsonAndSbeWithTheClientAloneAndNoJvmFlag() throws Exception {
        Slice strip = SLICES.get("caplet/EUR-EURIBOR-6M/0.025");
        Slice smile = SLICES.get("swaption-sabr/EUR-EURIBOR/5Yx10Y");
        double cap = IntStream.range(0, 9)
                .mapToDouble(row -> strip.column("weight").number(row)
                        * Bachelier.price(
                                strip.column("forward").number(row),
                                0.025,
                                strip.column("time").number(row),
                                strip.column("vol").number(row),
                                true))
                .sum();
        try (FakePublisher service = new FakePublisher()) {
            service.send(strip, 1, 0);
            service.send(smile, 2, 0);
            String classPath = Pattern.compile(File.pathSeparator)
                    .splitAsStream(System.getProperty("java.class.path"))
                    .filter(CLIENT_PATH.asMatchPredicate())
                    .collect(Collectors.joining(File.pathSeparator));
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            assertThat(run(
                            java,
                            "-cp",
                            classPath,
                            example("java-pricer/src/main/java/example/Pricer.java"),
                            SharedBroker.servers(),
                            service.market))
                    .contains(String.format(Locale.ROOT, "5Y cap %.2f (ok)", 1e7 * cap))
                    .contains(String.format(
                            Locale.ROOT,
                            "at vol %.6f (ok)",
                            SabrSmile.ofSwaption(smile).vol(0.025)));
        }
    }

    @Test
    void thePythonConsumerPrintsTheLatestVolAndIgnoresAVersionThatGoesBack() throws Exception {
        Path python = Requires.python("confluent_kafka");
        Slice strip = SLICES.get("caplet/EUR-EURIBOR-6M/0.02");
        try (FakePublisher service = new FakePublisher()) {
            service.send(strip, 4, 1);
            service.sendRaw("caplet/EUR-EURIBOR-6M/0.03", null, 4, 0);
            service.sendRaw(strip.key(), null, 2, 0);
            String printed = run(
                    python.toString(), example("python/consumer.py"), SharedBroker.servers(), service.market, "--once");
            Matcher vol = Pattern.compile("0.02 version 4 ok vol (\\S+) on").matcher(printed);
            assertThat(vol.find()).as(printed).isTrue();
            assertThat(Double.parseDouble(vol.group(1)))
                    .isEqualTo(strip.column("vol").number(strip.rows() - 1));
        }
    }

    private static String example(String path) {
        return Requires.root().resolve("examples").resolve(path).toString();
    }

    private String run(String... command) throws Exception {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor()).as(Files.readString(output)).isZero();
            return Files.readString(output);
        } finally {
            process.destroyForcibly();
        }
    }
}
