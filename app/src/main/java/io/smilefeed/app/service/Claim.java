package io.smilefeed.app.service;

import io.smilefeed.config.Market;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A market that the group has given this instance, and the session that serves it, if one has been opened yet. The
 * consumer's thread owns it, but for the hand-over of a recovery from the caretaker.
 */
final class Claim {
    private static final long FIRST_RETRY_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long LAST_RETRY_NS = TimeUnit.SECONDS.toNanos(10);

    final Market market;
    volatile @Nullable MarketSession session;

    /** Set by the consumer's thread to ask for a recovery, and cleared by the caretaker once it has left one. */
    volatile boolean wanted = true;

    volatile @Nullable Recovered recovered;
    volatile long notBeforeNs = System.nanoTime();
    private long retryNs = FIRST_RETRY_NS;

    Claim(Market market) {
        this.market = market;
    }

    /** Closes the session and asks for another, later and later while they keep failing. */
    void restart() {
        long nowNs = System.nanoTime();
        retryNs = nowNs - notBeforeNs > LAST_RETRY_NS ? FIRST_RETRY_NS : Math.min(LAST_RETRY_NS, 2 * retryNs);
        close(false);
        notBeforeNs = nowNs + retryNs;
        wanted = true;
    }

    void close(boolean orderly) {
        MarketSession open = session;
        session = null;
        if (open != null) {
            open.close(orderly);
        }
    }
}
