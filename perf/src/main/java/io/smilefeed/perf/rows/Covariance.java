package io.smilefeed.perf.rows;

import io.smilefeed.calibrators.covariance.CovarianceFit;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.calibrators.sabr.swaption.SwaptionSabrModel;
import io.smilefeed.calibrators.sdp.Form;
import io.smilefeed.calibrators.sdp.InteriorPoint;
import io.smilefeed.calibrators.sdp.Programme;
import io.smilefeed.calibrators.sdp.SdpaFormat;
import io.smilefeed.calibrators.sdp.Solution;
import io.smilefeed.perf.compare.TimedPart;
import io.smilefeed.perf.market.BenchMarket;
import io.smilefeed.perf.market.Wobble;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One cold minimum-trace solve of 23 ATM quotes in a 4 bp band, to a relative accuracy of 1e-8 on both sides. Both take
 * the same programmes in turn, each a tick on from the last. CSDP reads them from files that are written beforehand.
 */
@State(Scope.Thread)
public class Covariance {
    /** The one-year swaptions, which are the annual caplets, and a spread of longer ones. */
    private static final String INSTRUMENTS = "1Yx1Y,2Yx1Y,3Yx1Y,4Yx1Y,5Yx1Y,6Yx1Y,7Yx1Y,8Yx1Y,9Yx1Y,10Yx1Y,15Yx1Y,"
            + "2Yx2Y,2Yx5Y,4Yx6Y,5Yx2Y,5Yx5Y,5Yx10Y,7Yx3Y,7Yx5Y,10Yx2Y,10Yx5Y,10Yx10Y,15Yx5Y";

    private static final int PROGRAMMES = 8;
    private static final double STEP = 0.2e-4;

    /** CSDP prints eight digits. */
    private static final double RELATIVE_TOLERANCE = 1e-6;

    private static final Pattern VALUE = Pattern.compile("Primal objective value: (\\S+)");

    private final List<Programme> programmes = new ArrayList<>();
    private Path folder;
    private int turn;

    @Setup
    public void setUp() throws IOException, InterruptedException {
        BenchMarket market = BenchMarket.usd(
                "covariance.instruments=" + INSTRUMENTS, "covariance.band=0.0004", "covariance.objective=trace");
        Graph graph = market.graph(CurveModel.NAME, SwaptionSabrModel.NAME, "covariance");
        List<String> used = Objects.requireNonNull(BenchMarket.slices(graph).get("covariance/USD-SOFR/band"))
                .column("quote")
                .texts();
        Wobble ticks = market.only(key -> used.contains(key.text())).wobble(STEP);
        folder = Files.createTempDirectory("smilefeed-csdp");
        for (int i = 0; i < PROGRAMMES; i++) {
            graph.accept(ticks.next());
            graph.cycle(0, BenchMarket.DISCARD);
            Programme programme = graph.find("covariance/USD-SOFR", CovarianceFit.class)
                    .orElseThrow()
                    .programme();
            programmes.add(programme);
            Files.writeString(folder.resolve(String.valueOf(i)), SdpaFormat.write(programme));
            double ours = InteriorPoint.toOptimum().solve(programme).objective();
            String report = csdp(String.valueOf(i));
            Matcher value = VALUE.matcher(report);
            if (!value.find() || !(Math.abs(Double.parseDouble(value.group(1)) / ours + 1) < RELATIVE_TOLERANCE)) {
                throw new IllegalStateException("Our least trace is " + ours + ", and CSDP says: " + report);
            }
        }
        Programme trivial = new Programme(1);
        trivial.addEquality(new Form(List.of(new Form.Square(0, 0, new double[] {1}, 1))), 1);
        Files.writeString(folder.resolve("trivial"), SdpaFormat.write(trivial));
    }

    @TearDown
    public void tearDown() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }

    /** The compiler needs about 2,000 solves to finish, which is more than a quick run's warm-up holds. */
    @State(Scope.Thread)
    public static class Compiled {
        private static final int SOLVES = 2000;

        @Setup
        public void setUp(Covariance row) {
            for (int i = 0; i < SOLVES; i++) {
                row.ours(this);
            }
        }
    }

    @Benchmark
    public Solution ours(Compiled compiled) {
        return InteriorPoint.toOptimum().solve(programmes.get(next()));
    }

    /**
     * Less the process start and the first use of its libraries, timed on a programme of one unknown. That takes three
     * times as long as the solve and drifts, so the two are timed back to back.
     */
    @Benchmark
    public String peer(TimedPart part) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        csdp("trivial");
        long betweenNs = System.nanoTime();
        String report = csdp(String.valueOf(next()));
        part.add(System.nanoTime() - betweenNs - (betweenNs - startNs));
        return report;
    }

    private int next() {
        turn = (turn + 1) % PROGRAMMES;
        return turn;
    }

    private String csdp(String file) throws IOException, InterruptedException {
        ProcessBuilder command =
                new ProcessBuilder("csdp", file).directory(folder.toFile()).redirectErrorStream(true);
        // More threads only slow it down on matrices this small.
        command.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1"));
        Process process = command.start();
        String report = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return report;
    }
}
