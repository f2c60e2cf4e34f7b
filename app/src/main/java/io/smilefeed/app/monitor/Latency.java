package io.smilefeed.app.monitor;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/** The times of one stage or model. Any thread records, without waiting for a reader and without allocating. */
public final class Latency {
    private static final long RESOLUTION_NS = 64;
    private static final long LONGEST_NS = TimeUnit.MINUTES.toNanos(10);
    private static final int DIGITS = 2;

    /** A count of times and their percentiles, in microseconds. */
    public record Percentiles(long count, double p50, double p90, double p99, double max) {
        static Percentiles of(Histogram times) {
            return new Percentiles(
                    times.getTotalCount(),
                    times.getValueAtPercentile(50) / 1e3,
                    times.getValueAtPercentile(90) / 1e3,
                    times.getValueAtPercentile(99) / 1e3,
                    times.getMaxValue() / 1e3);
        }
    }

    private final Recorder recorder = new Recorder(RESOLUTION_NS, LONGEST_NS, DIGITS);
    private final AtomicLong sumNs = new AtomicLong();
    private final Histogram total = new Histogram(RESOLUTION_NS, LONGEST_NS, DIGITS);
    private final Histogram unsampled = new Histogram(total);
    private Histogram recycled = recorder.getIntervalHistogram();

    Latency() {}

    /** A time from two clocks may be negative, and counts as zero. */
    void add(long elapsedNs) {
        long bounded = Math.max(0, Math.min(elapsedNs, LONGEST_NS));
        recorder.recordValue(bounded);
        sumNs.addAndGet(bounded);
    }

    /** The percentiles of all times so far. */
    public synchronized Percentiles sinceStart() {
        drain();
        return Percentiles.of(total);
    }

    /** The percentiles of the times since the last call. */
    synchronized Percentiles sample() {
        drain();
        Percentiles sample = Percentiles.of(unsampled);
        unsampled.reset();
        return sample;
    }

    /** How many times fall in each bucket, given their rising upper bounds. */
    synchronized long[] counts(double[] boundsSeconds) {
        drain();
        long[] counts = new long[boundsSeconds.length];
        long below = 0;
        for (int i = 0; i < counts.length; i++) {
            long upTo = total.getCountBetweenValues(0, (long) Math.min(boundsSeconds[i] * 1e9, (double) LONGEST_NS));
            counts[i] = upTo - below;
            below = upTo;
        }
        return counts;
    }

    double sumSeconds() {
        return sumNs.get() / 1e9;
    }

    private void drain() {
        recycled = recorder.getIntervalHistogram(recycled);
        if (recycled.getTotalCount() > 0) {
            total.add(recycled);
            unsampled.add(recycled);
        }
    }
}
