package io.smilefeed.publishers.thread;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.jspecify.annotations.Nullable;

/** Lets one thread wait for work until another rings. A ring that comes before the wait is not lost. */
public final class Doorbell {
    /** How the thread waits. All but the first use CPU while idle, to save the time that a thread takes to wake. */
    public enum Idle {
        PARK,
        BACKOFF,
        YIELD,
        SPIN
    }

    private final AtomicBoolean rung = new AtomicBoolean();
    private final @Nullable IdleStrategy strategy;
    private volatile @Nullable Thread waiter;

    public Doorbell(Idle idle) {
        strategy = switch (idle) {
            case PARK -> null;
            case BACKOFF -> new BackoffIdleStrategy();
            case YIELD -> new YieldingIdleStrategy();
            case SPIN -> new BusySpinIdleStrategy();
        };
    }

    /** Any thread may ring. */
    public void ring() {
        if (!rung.getAndSet(true)) {
            LockSupport.unpark(waiter);
        }
    }

    /** Waits for a ring or the timeout, and may return sooner. The caller then looks for work again. */
    void await(long timeoutNs) {
        waiter = Thread.currentThread();
        if (!rung.get()) {
            if (strategy == null) {
                LockSupport.parkNanos(timeoutNs);
            } else {
                strategy.idle();
            }
        }
        if (rung.getAndSet(false) && strategy != null) {
            strategy.reset();
        }
    }
}
