package io.smilefeed.perf.kafka;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Locale;

/** On two cores the compiler alone adds milliseconds to a tick, so nothing is measured until it is nearly idle. */
final class Jit {
    /** The share of a round's time below which the compiler counts as idle. */
    private static final double IDLE_SHARE = 0.15;

    /** Some work like that to be measured. */
    interface Round {
        void run() throws InterruptedException;
    }

    private Jit() {}

    /** Repeats the round until the compiler is idle through one, or the time is up. */
    static void warm(Duration longest, Round round) throws InterruptedException {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long endNs = System.nanoTime() + longest.toNanos();
        double share = 1;
        while (share > IDLE_SHARE && System.nanoTime() - endNs < 0) {
            long compiledMs = compiler.getTotalCompilationTime();
            long startNs = System.nanoTime();
            round.run();
            share = (compiler.getTotalCompilationTime() - compiledMs) * 1e6 / (System.nanoTime() - startNs);
        }
        if (share > IDLE_SHARE) {
            System.err.printf(Locale.ROOT, "The JIT still takes %.0f%% of a core after the warm-up.%n", 100 * share);
        }
    }
}
