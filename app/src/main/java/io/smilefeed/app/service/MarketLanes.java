package io.smilefeed.app.service;

import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.ingest.ring.Cut;
import io.smilefeed.ingest.ring.InboundRing;
import io.smilefeed.publishers.MarketOutput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One market's end of the inbound ring. On the rates lane's thread, it gives each tick to the rates graph and to the
 * inboxes of the other lanes that read it.
 */
final class MarketLanes implements InboundRing.Target {
    private final Lanes threads;
    private final MarketOutput output;
    private final MarketLane rates;
    private final InboxLane.Seat credit;
    private final InboxLane.Seat slow;
    private final AtomicLong conflated = new AtomicLong();
    private boolean inBatch;
    private boolean scheduled;

    MarketLanes(Pipeline pipeline, Market market, MarketOutput output, List<OldSlice> oldSlices) {
        threads = pipeline.lanes();
        this.output = output;
        Map<Optional<Lane>, List<OldSlice>> byLane = oldSlices.stream().collect(Collectors.groupingBy(OldSlice::lane));
        Function<Lane, MarketLane> open = lane ->
                new MarketLane(pipeline, market, lane, output, byLane.getOrDefault(Optional.of(lane), List.of()));
        rates = open.apply(Lane.RATES);
        credit = new InboxLane.Seat(open.apply(Lane.CREDIT), List.of());
        slow = new InboxLane.Seat(open.apply(Lane.SLOW), List.of(rates, credit.lane));
    }

    @Override
    public void onTick(Tick tick, long previousCut) {
        inBatch = true;
        if (previousCut > rates.doneCut()) {
            conflated.incrementAndGet();
        }
        rates.accept(tick);
        if (credit.lane.reads(tick.key())) {
            credit.inbox.put(tick);
        }
        if (slow.lane.reads(tick.key())) {
            slow.inbox.put(tick);
        }
    }

    @Override
    public void onCut(Cut cut) {
        inBatch = false;
        rates.cut(cut);
        if (!scheduled) {
            scheduled = true;
            threads.rates().schedule(this);
        }
        if (credit.inbox.cut(cut)) {
            threads.credit().schedule(credit);
        }
        if (slow.inbox.cut(cut)) {
            threads.slow().schedule(slow);
        }
    }

    /** Runs the rates cycle that is due, unless half a batch has arrived or Kafka is behind. */
    boolean tryRatesCycle() {
        if (output.isOpen() && (inBatch || rates.isHeldUp())) {
            return false;
        }
        scheduled = false;
        rates.cycle();
        return true;
    }

    /** Any thread may call this and the methods below. */
    MarketLane lane(Lane lane) {
        return switch (lane) {
            case RATES -> rates;
            case CREDIT -> credit.lane;
            case SLOW -> slow.lane;
        };
    }

    /** Whether a lane has calibrated all that concerns it up to this cut, and Kafka has acknowledged the slices. */
    boolean hasPublished(Lane lane, long cut) {
        // In this order: the inboxes have had a cut before the rates lane is done with it.
        return rates.doneCut() >= cut
                && (lane != Lane.CREDIT || credit.lane.doneCut() >= credit.inbox.lastCut())
                && (lane != Lane.SLOW || slow.lane.doneCut() >= slow.inbox.lastCut())
                && output.settled(lane) == output.queued(lane);
    }

    long conflated() {
        return conflated.get();
    }
}
