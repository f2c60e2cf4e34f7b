package io.smilefeed.client;

import io.smilefeed.client.feed.FeedSink;
import io.smilefeed.client.feed.Liveness;
import io.smilefeed.client.feed.SliceBook;
import java.lang.System.Logger;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a feed's thread has read, handed over to listeners and to the threads that ask or wait. Thread-safe. */
final class FeedState implements FeedSink {
    private static final Logger LOG = System.getLogger(MarketFeed.class.getName());

    private final String market;
    private final List<MarketListener> listeners = new CopyOnWriteArrayList<>();

    /** Held while listeners run, so that each hears every cycle once and in order. Waiters use the other lock. */
    private final Object delivery = new Object();

    private volatile MarketSnapshot snapshot;
    private volatile Liveness liveness = Liveness.UNKNOWN;
    private boolean caughtUp;
    private boolean ended;
    private String trouble = "";
    private @Nullable RuntimeException troubleCause;
    private String lastListenerFault = "";

    FeedState(String market) {
        this.market = market;
        this.snapshot = new MarketSnapshot(market, SliceBook.EMPTY);
    }

    MarketSnapshot snapshot() {
        return snapshot;
    }

    Liveness liveness() {
        return liveness;
    }

    synchronized boolean isLive() {
        return !ended && liveness.isLive(System.currentTimeMillis());
    }

    boolean isInListener() {
        return Thread.holdsLock(delivery);
    }

    void addListener(MarketListener listener) {
        synchronized (delivery) {
            tell(listener, Collections.unmodifiableSet(new LinkedHashSet<>(snapshot.keys())));
            listeners.add(listener);
        }
    }

    void removeListener(MarketListener listener) {
        listeners.remove(listener);
    }

    @Override
    public void replaced(SliceBook book) {
        Set<String> changed = new TreeSet<>(snapshot.keys());
        changed.addAll(book.keys());
        applied(book, Collections.unmodifiableSet(changed));
    }

    @Override
    public void applied(SliceBook book, Set<String> changedKeys) {
        synchronized (delivery) {
            publish(new MarketSnapshot(market, book));
            listeners.forEach(listener -> tell(listener, changedKeys));
        }
    }

    @Override
    public void judged(Liveness verdict) {
        liveness = verdict;
    }

    @Override
    public synchronized void failed(String what, @Nullable RuntimeException cause, boolean hopeless) {
        // Before the first catch-up the caller is waiting, and gets the reason as an exception.
        if (caughtUp && !what.equals(trouble)) {
            LOG.log(Logger.Level.WARNING, "Feed " + market + ": " + what + (cause == null ? "" : ": " + cause));
        }
        liveness = liveness.lapsed();
        trouble = what;
        troubleCause = cause;
        if (hopeless && !caughtUp) {
            end();
        }
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    synchronized void awaitCatchUp(Duration timeout) throws InterruptedException {
        long deadlineNs = deadlineNs(timeout);
        while (!caughtUp) {
            if (!waitUntil(deadlineNs)) {
                String reason =
                        trouble.isEmpty() ? "The topics were not read within " + timeout.toSeconds() + " s" : trouble;
                throw new FeedException("Cannot subscribe to " + market + ". " + reason, troubleCause);
            }
        }
    }

    MarketSnapshot await(Predicate<MarketSnapshot> condition, Duration timeout) throws InterruptedException {
        long deadlineNs = deadlineNs(timeout);
        MarketSnapshot seen = snapshot;
        while (!condition.test(seen)) {
            seen = awaitOtherThan(seen, deadlineNs);
        }
        return seen;
    }

    private synchronized MarketSnapshot awaitOtherThan(MarketSnapshot seen, long deadlineNs)
            throws InterruptedException {
        do {
            if (snapshot != seen && System.nanoTime() - deadlineNs < 0) {
                return snapshot;
            }
        } while (waitUntil(deadlineNs));
        throw new FeedException(
                ended
                        ? "The feed of " + market + " is closed"
                        : "No snapshot of " + market + " met the condition in time",
                null);
    }

    /** False if there is no more time, or nothing more to wait for. */
    private synchronized boolean waitUntil(long deadlineNs) throws InterruptedException {
        long leftNs = deadlineNs - System.nanoTime();
        if (ended || leftNs <= 0) {
            return false;
        }
        TimeUnit.NANOSECONDS.timedWait(this, leftNs);
        return true;
    }

    private synchronized void publish(MarketSnapshot next) {
        snapshot = next;
        caughtUp = true;
        trouble = "";
        notifyAll();
    }

    private void tell(MarketListener listener, Set<String> changedKeys) {
        try {
            listener.onCycle(snapshot, changedKeys);
        } catch (RuntimeException e) {
            // A listener that fails on every cycle would otherwise flood the log.
            if (!e.toString().equals(lastListenerFault)) {
                lastListenerFault = e.toString();
                LOG.log(Logger.Level.ERROR, "A listener of feed " + market + " failed", e);
            }
        }
    }

    private static long deadlineNs(Duration timeout) {
        return System.nanoTime() + TimeUnit.NANOSECONDS.convert(timeout);
    }
}
