package io.smilefeed.publishers.thread;

import java.time.Duration;

/** A thread that repeats one duty. An exception is counted and the duty goes on; an {@link Error} is fatal. */
public final class Worker {
    /** What a duty returns when only its doorbell can bring it work. */
    public static final long UNTIL_RUNG = Long.MAX_VALUE;

    /** Keeps a duty that throws every time from taking a core. */
    private static final long REST_AFTER_FAULT_NS = 10_000_000;

    /** One turn of a thread's work. */
    @FunctionalInterface
    public interface Duty {
        /** Does what is due, and returns how many nanoseconds the thread may then wait; 0 for none. */
        long turn();

        /** Runs once on the same thread, after the last turn. */
        default void finish() {}
    }

    private final Thread thread;
    private final Doorbell doorbell;
    private volatile boolean running = true;

    public Worker(String name, Doorbell doorbell, ErrorLog errors, Duty duty) {
        this.doorbell = doorbell;
        thread = new Thread(() -> repeat(duty, errors), "smilefeed-" + name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, cause) -> errors.fatal(cause));
    }

    public void start() {
        thread.start();
    }

    /** Lets the current turn end and the duty finish, and waits for that no longer than the timeout. */
    public void stop(Duration timeout) {
        running = false;
        doorbell.ring();
        try {
            thread.join(Math.max(1, timeout.toMillis()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Cuts the current turn's waiting short, and does not wait for the thread to end. */
    public void interrupt() {
        running = false;
        thread.interrupt();
    }

    private void repeat(Duty duty, ErrorLog errors) {
        while (running) {
            long restNs;
            try {
                restNs = duty.turn();
            } catch (RuntimeException e) {
                errors.fault(thread.getName(), e);
                restNs = REST_AFTER_FAULT_NS;
            }
            if (restNs > 0) {
                doorbell.await(restNs);
            }
        }
        duty.finish();
    }
}
