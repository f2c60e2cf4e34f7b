package io.smilefeed.client;

import java.util.Set;

/** Hears of each cycle that a {@link MarketFeed} applies. */
@FunctionalInterface
public interface MarketListener {
    /**
     * Called once per cycle, in order, on the feed's thread. The feed reads nothing meanwhile, so hand slow work to
     * another thread. An exception is logged, and the feed goes on.
     *
     * @param snapshot the market after the cycle
     * @param changedKeys the keys that the cycle wrote or removed, as {@code <surface>/<slice>}
     */
    void onCycle(MarketSnapshot snapshot, Set<String> changedKeys);
}
