package io.smilefeed.publishers.thread;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads for work off the hot path, which may be stuck without keeping the process from ending. */
public final class Background {
    private Background() {}

    /** One daemon thread. What it is given after it has stopped is dropped. */
    public static ScheduledExecutorService thread(String name) {
        return new ScheduledThreadPoolExecutor(
                1,
                task -> {
                    Thread thread = new Thread(task, "smilefeed-" + name);
                    thread.setDaemon(true);
                    return thread;
                },
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /**
     * Lets it finish what it was given, and waits no longer than the timeout. It is not interrupted: Chronicle never
     * recovers from that while it compiles its classes.
     */
    public static void stop(ExecutorService thread, Duration timeout) {
        thread.shutdown();
        try {
            thread.awaitTermination(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
