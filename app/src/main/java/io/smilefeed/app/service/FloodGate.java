package io.smilefeed.app.service;

import java.time.Duration;

/**
 * Spaces the hand-overs to the lanes under a flood, so that the cores go to reading ticks and not to calibrating values
 * that are already out of date. After n ticks the gate stays shut for n steps. Below one tick a step that wait dies
 * away to nothing; above, it grows to its limit. Owned by the consumer's thread.
 */
final class FloodGate {
    /** A flood is more than 50,000 ticks a second. */
    private static final long STEP_NS = 20_000;

    /** A poll cannot wait less, and a burst this small is no flood. */
    private static final long LEAST_WAIT_NS = 2_000_000;

    private final long longestNs;
    private long ticks;
    private long opensAtNs;

    FloodGate(Duration longest, long nowNs) {
        longestNs = longest.toNanos();
        opensAtNs = nowNs;
    }

    void count(int records) {
        ticks += records;
    }

    /** How long it stays shut; zero or less if it is open. */
    long shutForNs(long nowNs) {
        return opensAtNs - nowNs;
    }

    void passed(long nowNs) {
        long waitNs = Math.min(longestNs, ticks * STEP_NS);
        opensAtNs = waitNs < LEAST_WAIT_NS ? nowNs : nowNs + waitNs;
        ticks = 0;
    }
}
