package io.smilefeed.perf.kafka;

import com.sun.management.ThreadMXBean;
import io.smilefeed.app.service.Service;
import io.smilefeed.app.service.ServiceStatus;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.Lane;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the service under a steady load, and reports its latency, output, processor time and memory. */
@Command(
        name = "perf/load",
        description = "Runs the service under a steady load through Kafka, and reports what it costs.")
public final class Load implements Callable<Integer> {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final double[] PERCENTILES = {50, 90, 99, 99.9};

    /** A prime, or as the tape loops each market would get the values that it has, which publish nothing. */
    private static final int TAPE_LENGTH = 49_999;

    private static final int WARM_UP_RATE = 1_000;
    private static final int WARM_UP_ROUND_S = 3;
    private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(60);

    @Option(
            names = "--rate",
            split = ",",
            paramLabel = "N",
            defaultValue = "500",
            description = "Ticks a second, over all markets; each in turn.")
    private List<Integer> rates = new ArrayList<>();

    @Option(names = "--seconds", defaultValue = "20", description = "How long to measure each rate.")
    private int seconds;

    @Option(names = "--markets", defaultValue = "1", description = "How many copies of the market to serve.")
    private int markets;

    @Option(
            names = "--mix",
            description = "Curve, option and credit ticks on the synthetic USD market, in place of EUR option ticks.")
    private boolean mix;

    @Mixin
    private RigOptions options = new RigOptions();

    private Load() {}

    public static void main(String[] args) {
        RigOptions.run(new Load(), args);
    }

    @Override
    public Integer call() throws InterruptedException {
        Tape tape = mix ? Tape.mix(TAPE_LENGTH) : Tape.options(TAPE_LENGTH);
        System.out.println("On " + tape.day().source() + ", " + markets + " market(s)");
        try (Rig rig = new Rig(tape, markets, options.settings());
                Service service = rig.serve();
                Stopwatch stopwatch = new Stopwatch(rig, tape, rig.markets)) {
            Jit.warm(LONGEST_WARM_UP, () -> stopwatch.run(WARM_UP_RATE, WARM_UP_ROUND_S));
            for (int rate : rates) {
                report(service, stopwatch, rate);
            }
            System.out.printf(
                    Locale.ROOT, "The process holds %d MB of heap, broker and tape included.%n", liveHeapMb());
        }
        return 0;
    }

    private void report(Service service, Stopwatch stopwatch, int rate) {
        long bytes = Rig.total(service, ServiceStatus.MarketStatus::bytes);
        Map<String, long[]> before = threads();
        Map<Lane, Histogram> latencies = stopwatch.run(rate, seconds);
        double ticks = (double) rate * seconds;
        System.out.printf(
                Locale.ROOT,
                "%,d ticks a second: %.2f MB/s published%n",
                rate,
                (Rig.total(service, ServiceStatus.MarketStatus::bytes) - bytes) / 1e6 / seconds);
        latencies.forEach((lane, histogram) -> System.out.println("  " + lane.label() + " latency:"
                + Arrays.stream(PERCENTILES)
                        .mapToObj(p -> String.format(
                                Locale.ROOT,
                                " p%s %.2f ms",
                                Decimals.plain(p),
                                histogram.getValueAtPercentile(p) / 1e6))
                        .collect(Collectors.joining(","))));
        threads().forEach((name, after) -> {
            long[] start = before.getOrDefault(name, new long[2]);
            System.out.printf(
                    Locale.ROOT,
                    "  %-28s %8.1f us and %,9.0f bytes allocated per tick%n",
                    name,
                    (after[0] - start[0]) / 1e3 / ticks,
                    (after[1] - start[1]) / ticks);
        });
    }

    /** The processor time and allocated bytes of each of the service's threads, its producer's included. */
    private static Map<String, long[]> threads() {
        Map<String, long[]> totals = new TreeMap<>();
        for (ThreadInfo thread : THREADS.getThreadInfo(THREADS.getAllThreadIds())) {
            if (thread != null && thread.getThreadName().contains("smilefeed")) {
                long[] total =
                        totals.computeIfAbsent(thread.getThreadName().replaceAll(" \\|.*", ""), name -> new long[2]);
                total[0] += THREADS.getThreadCpuTime(thread.getThreadId());
                total[1] += THREADS.getThreadAllocatedBytes(thread.getThreadId());
            }
        }
        return totals;
    }

    private static long liveHeapMb() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
    }
}
