package io.smilefeed.app.broker;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into an orderly end with status 0. Open it before the resources that must close, in the same
 * {@code try}: the process then lives until they have closed.
 */
public final class StopSignal implements AutoCloseable {
    /** Longer than any drain, so that only a hung process is cut short. */
    private static final long PATIENCE_S = 60;

    private final CountDownLatch asked = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::holdExit, "stop-signal");

    public StopSignal() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public void await() throws InterruptedException {
        asked.await();
    }

    /** Waits for the signal, and says whether it came. */
    public boolean await(Duration timeout) throws InterruptedException {
        return asked.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            closed.countDown();
        }
    }

    private void holdExit() {
        asked.countDown();
        try {
            boolean clean = closed.await(PATIENCE_S, TimeUnit.SECONDS);
            System.out.flush();
            // The JVM would otherwise report the signal as a failure, with status 130 or 143.
            Runtime.getRuntime().halt(clean ? 0 : 2);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
