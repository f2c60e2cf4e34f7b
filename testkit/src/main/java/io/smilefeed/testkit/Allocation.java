package io.smilefeed.testkit;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.IntConsumer;

/** Measures what the calling thread allocates. */
public final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Vector kernels box until the JIT has compiled them, and a busy machine may take this long to do so. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private Allocation() {}

    /** Runs rounds of steps until one allocates nothing or patience ends, and returns the bytes of the best round. */
    public static long steadyBytes(int stepsPerRound, IntConsumer step) {
        long deadlineNs = System.nanoTime() + PATIENCE.toNanos();
        long least = Long.MAX_VALUE;
        int steps = 0;
        while (least > 0 && System.nanoTime() < deadlineNs) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < stepsPerRound; i++) {
                step.accept(steps++);
            }
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
