package io.smilefeed.perf.compare;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.smilefeed.calibrators.simd.Kernels;
import io.smilefeed.perf.market.BenchMarket;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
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

    @Option(names = "--json", description = "Print one JSON object in place of the table.")
    private boolean json;

    @Option(names = "--quick", description = "Measure briefly: all rows end within five minutes.")
    private boolean quick;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Parameters(paramLabel = "NAME", description = "The rows to run; by default all.")
    private List<String> names = new ArrayList<>();

    private Compare() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Compare()).execute(args));
    }

    @Override
    public Integer call() throws Exception {
        List<String> all = CALIBRATIONS;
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
                results.put(name, JmhRow.measure(name, quick));
                (json ? System.err : System.out).println(line(name, Objects.requireNonNull(results.get(name))));
            } catch (RunnerException e) {
                System.err.println("perf/compare: " + name + " did not run: " + cause(e));
                status = 1;
            }
        }
        if (json) {
            System.out.println(new ObjectMapper().writeValueAsString(results));
        }
        return status;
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
