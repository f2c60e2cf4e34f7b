package io.smilefeed.perf.compare;

import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the {@code ours} and {@code peer} benchmarks of a class in the rows package, each in a JVM of its own. */
final class JmhRow {
    private static final int ITERATION_MS = 500;
    private static final int QUICK_S = 4;

    /** Strata calls so much code that it takes nine seconds to reach its speed; after three it can be twice as slow. */
    private static final int QUICK_STRATA_S = 10;

    /** These peers are a few loops, or no Java at all. */
    private static final Set<String> WITHOUT_STRATA = Set.of("trancheTick", "nameTick", "covariance");

    private static final int QUICK_OTHER_PEER_S = 2;

    private JmhRow() {}

    static Result measure(String name, boolean quick) throws RunnerException {
        String type = "io.smilefeed.perf.rows." + Character.toUpperCase(name.charAt(0)) + name.substring(1);
        int peerS = WITHOUT_STRATA.contains(name) ? QUICK_OTHER_PEER_S : QUICK_STRATA_S;
        return Result.speedUp(bestUs(type + ".ours", QUICK_S, quick), bestUs(type + ".peer", peerS, quick));
    }

    /**
     * The best iteration: a late compilation or a busy neighbour can only slow one, so the first ones are the warm-up. A
     * benchmark that has a {@link TimedPart} counts that part alone. A full run has two JVMs, each for twice as long.
     */
    private static double bestUs(String benchmark, int quickSeconds, boolean quick) throws RunnerException {
        RunResult result = new Runner(
                        new OptionsBuilder()
                                .include("^" + Pattern.quote(benchmark) + "$")
                                .mode(Mode.AverageTime)
                                .timeUnit(TimeUnit.MICROSECONDS)
                                .forks(quick ? 1 : 2)
                                .warmupIterations(0)
                                .measurementIterations((quick ? 1 : 2) * quickSeconds * 1000 / ITERATION_MS)
                                .measurementTime(TimeValue.milliseconds(ITERATION_MS))
                                .shouldFailOnError(true)
                                .build(),
                        OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT))
                .runSingle();
        var part = result.getSecondaryResults().get(TimedPart.RESULT);
        return (part != null ? part : result.getPrimaryResult()).getStatistics().getMin();
    }
}
