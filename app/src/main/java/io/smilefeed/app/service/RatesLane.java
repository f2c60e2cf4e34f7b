package io.smilefeed.app.service;

import io.smilefeed.ingest.ring.InboundRing;
import io.smilefeed.publishers.thread.Worker;
import java.util.ArrayDeque;
import java.util.Deque;

/** The thread's duty that drains the inbound ring and then runs one cycle of each market that the batch touched. */
final class RatesLane implements Worker.Duty {
    private final InboundRing ring;
    private final Deque<MarketLanes> due = new ArrayDeque<>();

    RatesLane(InboundRing ring) {
        this.ring = ring;
    }

    /** Called from within the ring's drain, once until the market's cycle has run. */
    void schedule(MarketLanes market) {
        due.add(market);
    }

    @Override
    public long turn() {
        boolean worked = ring.drain();
        for (int left = due.size(); left > 0; left--) {
            MarketLanes market = due.remove();
            if (market.tryRatesCycle()) {
                worked = true;
            } else {
                due.add(market);
            }
        }
        return worked ? 0 : Worker.UNTIL_RUNG;
    }
}
