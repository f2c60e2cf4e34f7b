package io.smilefeed.publishers.store;

import io.smilefeed.publishers.PublishedSlice;
import io.smilefeed.publishers.thread.Background;
import io.smilefeed.publishers.thread.ErrorLog;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Passes the latest slice of each key of one market to a target on another thread. Offering never waits, and a target
 * that is stuck costs one slice a key.
 */
public final class SliceRelay {
    /** A burst becomes one delivery, and a busy market at most twenty a second. */
    private static final long GATHER_MS = 50;

    /** Called by the relay's thread. */
    public interface Target {
        void accept(Collection<PublishedSlice> slices);

        /** The market has left this instance. Nothing follows. */
        void close();
    }

    private final ScheduledExecutorService thread;
    private final Target target;
    private final ErrorLog errors;
    private final Map<String, PublishedSlice> latest = new ConcurrentHashMap<>();
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private volatile boolean closed;

    /** The thread must be one that {@link Background#thread} made. */
    public SliceRelay(ScheduledExecutorService thread, Target target, ErrorLog errors) {
        this.thread = thread;
        this.target = target;
        this.errors = errors;
    }

    public void offer(PublishedSlice slice) {
        if (!closed) {
            latest.put(slice.key(), slice);
            wake();
        }
    }

    /** Has the target called soon, even with no slices. */
    @SuppressWarnings("FutureReturnValueIgnored") // the task reports its own errors
    public void wake() {
        if (!scheduled.get() && scheduled.compareAndSet(false, true)) {
            thread.schedule(() -> guarded(this::deliverUnlessClosed), GATHER_MS, TimeUnit.MILLISECONDS);
        }
    }

    /** Closes the target, after a last delivery if asked. Without one, nothing is kept for a target that is stuck. */
    public void close(boolean deliver) {
        closed = true;
        if (!deliver) {
            latest.clear();
        }
        thread.execute(() -> {
            guarded(this::deliver);
            guarded(target::close);
        });
    }

    private void deliverUnlessClosed() {
        scheduled.set(false);
        if (!closed) {
            deliver();
        }
    }

    private void deliver() {
        List<PublishedSlice> slices = new ArrayList<>(latest.size());
        latest.keySet().forEach(key -> Optional.ofNullable(latest.remove(key)).ifPresent(slices::add));
        target.accept(slices);
    }

    private void guarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            errors.fault(Thread.currentThread().getName(), e);
        } catch (Error e) {
            errors.fatal(e);
        }
    }
}
