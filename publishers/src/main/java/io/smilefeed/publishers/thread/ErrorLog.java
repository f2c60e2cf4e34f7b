package io.smilefeed.publishers.thread;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs the first error of each kind and counts the rest, with a line a minute at most. Any thread may call it. */
public final class ErrorLog {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorLog.class);
    private static final long QUIET_NS = TimeUnit.MINUTES.toNanos(1);

    /** Whatever is still wrong is met again within this time. */
    private static final long CURRENT_NS = TimeUnit.SECONDS.toNanos(10);

    /** Further kinds share one count, so that no input can fill the heap with them. */
    private static final int MAX_KINDS = 256;

    private static final class Kind {
        String message = "";
        boolean problem;
        long loggedNs;
        long seenNs;
        long unlogged;
    }

    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private final LongSupplier clockNs;
    private final Consumer<String> lines;
    private long count;
    private volatile @Nullable Throwable fatal;

    public ErrorLog() {
        this(System::nanoTime, LOG::warn);
    }

    ErrorLog(LongSupplier clockNs, Consumer<String> lines) {
        this.clockNs = clockNs;
        this.lines = lines;
    }

    /** Something is wrong with the service or with what it depends on. */
    public void problem(String kind, String message) {
        record(kind, message, true);
    }

    /** Something is wrong with an input, and the service has dealt with it. */
    public void notice(String kind, String message) {
        record(kind, message, false);
    }

    /** An exception that nothing expected. Its stack trace is logged the first time. */
    public void fault(String where, Throwable cause) {
        StackTraceElement[] trace = cause.getStackTrace();
        String kind = cause.getClass().getName() + (trace.length > 0 ? trace[0] : "");
        if (record(kind, "Unexpected error in " + where + ": " + cause, true)) {
            LOG.warn("Its origin:", cause);
        }
    }

    /** The service cannot go on. The first cause is kept. */
    public synchronized void fatal(Throwable cause) {
        if (fatal == null) {
            fatal = cause;
        }
    }

    public Optional<Throwable> fatalCause() {
        return Optional.ofNullable(fatal);
    }

    /** What the kind reported is over. */
    public synchronized void resolved(String kind) {
        Kind known = kinds.get(kind);
        if (known != null) {
            known.problem = false;
        }
    }

    /** The latest message of each problem of the last few seconds. */
    public synchronized List<String> problems() {
        long nowNs = clockNs.getAsLong();
        return kinds.values().stream()
                .filter(kind -> kind.problem && nowNs - kind.seenNs < CURRENT_NS)
                .map(kind -> kind.message)
                .toList();
    }

    /** How many problems and faults there have been. */
    public synchronized long count() {
        return count;
    }

    /** Logs the counts that are due, or all of them. */
    public synchronized void logCounts(boolean all) {
        long nowNs = clockNs.getAsLong();
        for (Kind kind : kinds.values()) {
            if (kind.unlogged > 0 && (all || nowNs - kind.loggedNs >= QUIET_NS)) {
                lines.accept(kind.unlogged + " more like this, the last: " + kind.message);
                kind.unlogged = 0;
                kind.loggedNs = nowNs;
            }
        }
    }

    private synchronized boolean record(String name, String message, boolean problem) {
        long nowNs = clockNs.getAsLong();
        String counted = kinds.size() < MAX_KINDS || kinds.containsKey(name) ? name : "";
        boolean first = !kinds.containsKey(counted);
        Kind kind = kinds.computeIfAbsent(counted, absent -> new Kind());
        kind.message = message;
        kind.problem = problem;
        kind.seenNs = nowNs;
        count += problem ? 1 : 0;
        if (first || (kind.unlogged == 0 && nowNs - kind.loggedNs >= QUIET_NS)) {
            lines.accept(message);
            kind.loggedNs = nowNs;
        } else {
            kind.unlogged++;
        }
        return first;
    }
}
