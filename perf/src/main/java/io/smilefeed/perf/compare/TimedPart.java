package io.smilefeed.perf.compare;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The part of each call that a benchmark times itself. JMH reports its mean for each iteration as {@code partUs}. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class TimedPart {
    static final String RESULT = "partUs";

    private long totalNs;
    private long calls;

    @Setup(Level.Iteration)
    public void reset() {
        totalNs = 0;
        calls = 0;
    }

    public void add(long durationNs) {
        totalNs += durationNs;
        calls++;
    }

    public double partUs() {
        return calls == 0 ? 0 : (double) totalNs / calls / 1e3;
    }
}
