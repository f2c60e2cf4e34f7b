package io.smilefeed.app.service;

import io.smilefeed.app.journal.RecordedGraph;
import io.smilefeed.app.service.ServiceObserver.Stage;
import io.smilefeed.calibrators.graph.CycleObserver;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.ingest.ring.Cut;
import io.smilefeed.publishers.CycleWriter;
import io.smilefeed.publishers.MarketOutput;
import io.smilefeed.publishers.OutboundRing;
import io.smilefeed.publishers.PublishSettings;
import io.smilefeed.publishers.thread.ErrorLog;
import java.time.LocalDate;
import java.util.List;

/**
 * One lane's graph of one market, and the only code here that touches a graph. Owned by the lane's thread; others may
 * ask how far it has come.
 */
final class MarketLane implements CycleObserver {
    private static final long NOT_YET = Long.MAX_VALUE;

    private final Lane lane;
    private final RecordedGraph graph;
    private final MarketOutput output;
    private final CycleWriter writer;
    private final ServiceObserver observer;
    private final ErrorLog errors;
    private final Cut due = new Cut();
    private boolean isDue;
    private long modelStartNs;
    private volatile long firstCycleEnd = NOT_YET;

    private volatile long doneCut;

    /** The old slices are what this lane's previous owner left on the topics. */
    MarketLane(Pipeline pipeline, Market market, Lane lane, MarketOutput output, List<OldSlice> oldSlices) {
        this.lane = lane;
        this.output = output;
        observer = pipeline.observer();
        errors = pipeline.errors();
        graph = pipeline.journal()
                .graph(market, lane, LocalDate.now(pipeline.clock().withZone(market.zone())));
        writer = new CycleWriter(
                pipeline.publisher().ring(lane),
                output,
                market.settings().get(PublishSettings.FORMAT).newEncoder());
        for (OldSlice old : oldSlices) {
            graph.graph().inherit(old.key(), lane, old.channel());
            old.message().ifPresent(graph.graph()::restore);
        }
        graph.graph().observe(this);
    }

    /** Any thread may ask. */
    boolean reads(QuoteKey key) {
        return graph.graph().reads(key);
    }

    void accept(Tick tick) {
        try {
            graph.accept(tick);
        } catch (RuntimeException e) {
            giveUp(e);
        }
    }

    /** Makes a cycle due, or extends the one that is. */
    void cut(Cut cut) {
        if (isDue) {
            due.extendTo(cut);
        } else {
            due.copyFrom(cut);
        }
        isDue = true;
    }

    /** Whether Kafka is too far behind for another cycle. The lane's doorbell rings when it has caught up. */
    boolean isHeldUp() {
        return output.isOpen() && !writer.hasRoom();
    }

    boolean isOpen() {
        return output.isOpen();
    }

    /** Runs the cycle that is due. */
    void cycle() {
        isDue = false;
        if (!output.isOpen()) {
            return;
        }
        try {
            graph.today(due.today());
            if (firstCycleEnd == NOT_YET) {
                writer.begin(OutboundRing.UNTIMED);
                graph.cycle(due.version(), writer);
                firstCycleEnd = output.queued(lane);
            } else if (graph.isDirty()) {
                if (due.tickNs() != OutboundRing.UNTIMED) {
                    observer.timed(Stage.RING, lane, System.nanoTime() - due.tickNs());
                }
                writer.begin(due.tickNs());
                graph.cycle(due.version(), writer);
            }

            doneCut = due.number();
        } catch (RuntimeException e) {
            giveUp(e);
        } finally {
            writer.end();
        }
    }

    /** The number of the last cut that has been calibrated and queued, or 0. */
    long doneCut() {
        return doneCut;
    }

    /** Whether Kafka has acknowledged the first cycle. */
    boolean isLive() {
        return output.settled(lane) >= firstCycleEnd;
    }

    @Override
    public void modelStarted(String model) {
        modelStartNs = System.nanoTime();
    }

    @Override
    public void modelFinished(String model) {
        observer.calibrated(lane, model, System.nanoTime() - modelStartNs);
    }

    @Override
    public void fault(String where, RuntimeException cause) {
        errors.fault(output.market() + " " + where, cause);
    }

    /** A graph that has thrown may be half updated. The market is rebuilt, and the lane goes on with the others. */
    private void giveUp(RuntimeException cause) {
        fault(lane.label() + " lane", cause);
        output.fail(cause);
    }
}
