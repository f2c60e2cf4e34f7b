package io.smilefeed.app.service;

import io.smilefeed.config.Settings;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.ingest.ring.InboundRing;
import io.smilefeed.publishers.thread.Doorbell;
import io.smilefeed.publishers.thread.ErrorLog;
import io.smilefeed.publishers.thread.Worker;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/** The inbound ring and the three lanes' threads, which all the markets of an instance share. */
final class Lanes {
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(1);

    private final InboundRing ring = new InboundRing();
    private final RatesLane rates = new RatesLane(ring);
    private final Doorbell ratesDoorbell;
    private final Doorbell creditDoorbell = new Doorbell(Doorbell.Idle.PARK);
    private final Doorbell slowDoorbell = new Doorbell(Doorbell.Idle.PARK);
    private final InboxLane credit = new InboxLane(creditDoorbell, Duration.ZERO, 1);
    private final InboxLane slow;
    private final List<Worker> workers;

    Lanes(Settings settings, ErrorLog errors) {
        ratesDoorbell = new Doorbell(settings.get(ServiceSettings.IDLE));
        slow = new InboxLane(
                slowDoorbell, settings.get(ServiceSettings.SLOW_INTERVAL), settings.get(ServiceSettings.SLOW_SHARE));
        workers = List.of(
                new Worker(Lane.RATES.label(), ratesDoorbell, errors, rates),
                new Worker(Lane.CREDIT.label(), creditDoorbell, errors, credit),
                new Worker(Lane.SLOW.label(), slowDoorbell, errors, slow));
    }

    InboundRing ring() {
        return ring;
    }

    RatesLane rates() {
        return rates;
    }

    InboxLane credit() {
        return credit;
    }

    InboxLane slow() {
        return slow;
    }

    Doorbell doorbell(Lane lane) {
        return switch (lane) {
            case RATES -> ratesDoorbell;
            case CREDIT -> creditDoorbell;
            case SLOW -> slowDoorbell;
        };
    }

    /** Hands the sessions' changes to the rates lane, and keeps in the collection those that must try again. */
    void handOver(Collection<MarketSession> sessions) {
        sessions.removeIf(session -> session.handOver(ring));
        if (ring.publish()) {
            ratesDoorbell.ring();
        }
    }

    void start() {
        workers.forEach(Worker::start);
    }

    void stop() {
        workers.forEach(worker -> worker.stop(STOP_PATIENCE));
    }
}
