package io.smilefeed.app.cli;

import io.smilefeed.ingest.files.Counts;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Shows how far a long job has come: on a terminal in one line that it rewrites, and in a log now and then. */
public final class Progress implements AutoCloseable {
    /** A job that ends sooner shows nothing. */
    private static final long QUIET_NS = TimeUnit.SECONDS.toNanos(2);

    private static final long TERMINAL_PERIOD_NS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long LOG_PERIOD_NS = TimeUnit.SECONDS.toNanos(10);

    private final String verb;
    private final PrintStream err;
    private final boolean rewrites;
    private final LongSupplier clockNs;
    private final long startNs;
    private long nextNs;
    private long cycles;
    private int shownLength;

    /** Shows progress in place if standard error is a terminal to which no results are going. */
    public Progress(String verb, boolean printsResults) {
        this(verb, System.err, Terminal.isError() && !(printsResults && Terminal.isOutput()), System::nanoTime);
    }

    Progress(String verb, PrintStream err, boolean rewrites, LongSupplier clockNs) {
        this.verb = verb;
        this.err = err;
        this.rewrites = rewrites;
        this.clockNs = clockNs;
        startNs = clockNs.getAsLong();
        nextNs = startNs + QUIET_NS;
    }

    /** Counts one cycle. The fraction done is NaN where it is not known. */
    public void cycle(double fraction) {
        cycles++;
        long nowNs = clockNs.getAsLong();
        if (nowNs - nextNs < 0) {
            return;
        }
        nextNs = nowNs + (rewrites ? TERMINAL_PERIOD_NS : LOG_PERIOD_NS);
        String line = verb + " " + Counts.of(cycles, "cycle");
        if (fraction > 0 && cycles > 1) { // the first cycle is cold, and no guide to the rest
            line += ": " + (int) (100 * fraction) + "%, about "
                    + Math.round((nowNs - startNs) / 1e9 * (1 - fraction) / fraction) + " s to go";
        }
        if (rewrites) {
            err.print(line + " ".repeat(Math.max(0, shownLength - line.length())) + "\r");
            shownLength = line.length();
        } else {
            err.println(line);
        }
    }

    @Override
    public void close() {
        if (shownLength > 0) {
            err.print(" ".repeat(shownLength) + "\r");
        }
    }
}
