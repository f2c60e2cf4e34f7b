package io.smilefeed.perf.compare;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.smilefeed.calibrators.simd.Kernels;
import io.smilefeed.perf.kafka.Latency;
import io.smilefeed.perf.kafka.RigOptions;
import io.smilefeed.perf.kafka.Throughput;
import io.smilefeed.perf.market.BenchMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times Smilefeed and a peer on the same inputs in one run. */
@Command(
        name = "perf/compare",
        description = "Times Smilefeed and a peer on the same inputs, once both give the same answer.")
public final class Compare implements Callable<Integer> {
    private static final List<String> CALIBRATIONS = List.of(
            "capTick",
            "capGrid",
            "sabrWarm",
            "sabrCold",
            "curveTick",
            "cdsTick",
            "trancheTick",
            "nameTick",
            "covariance");

    private static final String LATENCY_P50 = "latencyP50";
    private static final String LATENCY_P99 = "latencyP99";
    private static final String THROUGHPUT = "throughput";

    @Option(names = "--percentiles", paramLabel = "FILE", description = "Write both latency distributions as CSV.")
    private @Nullable Path percentiles;

    @Option(names = "--json", description = "Print one JSON object in place of the table.")
    private boolean json;

    @Option(names = "--quick", description = "Measure briefly: all rows end within five minutes.")
    private boolean quick;

    @Mixin
    private RigOptions options = new RigOptions();

    @Parameters(paramLabel = "NAME", description = "The rows to run; by default all.")
    private List<String> names = new ArrayList<>();

    private @Nullable Latency latency;

    private Compare() {}

    public static void main(String[] args) {
        RigOptions.run(new Compare(), args);
    }

    @Override
    public Integer call() throws Exception {
        List<String> all = Stream.concat(CALIBRATIONS.stream(), Stream.of(LATENCY_P50, LATENCY_P99, THROUGHPUT))
                .toList();
        for (String name : names) {
            if (!all.contains(name)) {
                System.err.println("perf/compare: " + name + " is not one of " + String.join(", ", all));
                return 2;
            }
        }
        System.err.println("Markets: " + BenchMarket.eur().source() + "; "
                + BenchMarket.credit().source() + ". Java " + Runtime.version() + ", "
                + (Kernels.vectorized() ? "vector" : "scalar") + " kernels.");
        Map<String, Result> results = new LinkedHashMap<>();
        int status = 0;
        for (String name : names.isEmpty() ? all : names) {
            try {
                results.put(name, measure(name));
                (json ? System.err : System.out).println(line(name, Objects.requireNonNull(results.get(name))));
            } catch (RunnerException | IllegalStateException e) {
                System.err.println("perf/compare: " + name + " did not run: " + cause(e));
                status = 1;
            }
        }
        if (json) {
            System.out.println(new ObjectMapper().writeValueAsString(results));
        }
        return status;
    }

    private Result measure(String name) throws RunnerException, InterruptedException, IOException {
        return switch (name) {
            case LATENCY_P50 -> latency().at(50);
            case LATENCY_P99 -> latency().at(99);
            case THROUGHPUT -> Throughput.measure(quick, options.settings());
            default -> JmhRow.measure(name, quick);
        };
    }

    /** Both percentiles come from one run. */
    private Latency latency() throws InterruptedException, IOException {
        if (latency == null) {
            latency = Latency.measure(quick, options.settings());
            if (percentiles != null) {
                Files.writeString(percentiles, latency.toCsv());
            }
        }
        return latency;
    }

    private static String line(String name, Result result) {
        return String.format(
                Locale.ROOT,
                "%-12s ours %,12.2f %-7s peer %,14.2f %-7s ratio %,10.2f",
                name,
                result.ours(),
                result.unit(),
                result.peer(),
                result.unit(),
                result.ratio());
    }

    /** JMH wraps a benchmark's own exception as a suppressed one. */
    private static Throwable cause(Throwable error) {
        Throwable inner = error.getSuppressed().length > 0 ? error.getSuppressed()[0] : error.getCause();
        return inner == null ? error : cause(inner);
    }
}
