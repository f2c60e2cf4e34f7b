package io.smilefeed.perf.compare;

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
    private JmhRow() {}

    static Result measure(String name, boolean quick) throws RunnerException {
        String type = "io.smilefeed.perf.rows." + Character.toUpperCase(name.charAt(0)) + name.substring(1);
        return Result.speedUp(medianUs(type + ".ours", quick), medianUs(type + ".peer", quick));
    }

    /** The median of the iterations, which a late compilation or a neighbour's burst disturbs less than their mean. A
     * benchmark that has a {@link TimedPart} counts that part alone. */
    private static double medianUs(String benchmark, boolean quick) throws RunnerException {
        RunResult result = new Runner(
                        new OptionsBuilder()
                                .include("^" + Pattern.quote(benchmark) + "$")
                                .mode(Mode.AverageTime)
                                .timeUnit(TimeUnit.MICROSECONDS)
                                .forks(quick ? 1 : 2)
                                .warmupIterations(quick ? 3 : 6)
                                .warmupTime(TimeValue.seconds(1))
                                .measurementIterations(5)
                                .measurementTime(TimeValue.milliseconds(quick ? 400 : 1000))
                                .shouldFailOnError(true)
                                .build(),
                        OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT))
                .runSingle();
        var part = result.getSecondaryResults().get(TimedPart.RESULT);
        return (part != null ? part : result.getPrimaryResult()).getStatistics().getPercentile(50);
    }
}
