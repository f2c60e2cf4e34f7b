package io.smilefeed.app.service;

import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.ring.Cut;
import io.smilefeed.ingest.ring.Inbox;
import io.smilefeed.publishers.thread.Doorbell;
import io.smilefeed.publishers.thread.Worker;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * The duty of the credit or the slow lane's thread. It goes round the markets whose inboxes have something, and may be
 * paced: a rest after each cycle in proportion to its cost, and a least time between rounds.
 */
final class InboxLane implements Worker.Duty {
    /** Neither a flood, nor a cycle that was slow for once as the JIT compiled it, may silence the lane for long. */
    private static final long LONGEST_REST_NS = TimeUnit.SECONDS.toNanos(5);

    private static final long EARLY_RETRY_NS = TimeUnit.MILLISECONDS.toNanos(20);

    /** One market's place in this lane. */
    static final class Seat {
        final MarketLane lane;
        final Inbox inbox = new Inbox();
        private final Consumer<Tick> accept;
        private final List<MarketLane> before;
        private boolean queued;

        /** The lane's first cycle of the market waits for those of the lanes before it, to leave them the cores. */
        Seat(MarketLane lane, List<MarketLane> before) {
            this.lane = lane;
            this.before = before;
            accept = lane::accept;
        }

        boolean isEarly() {
            return lane.doneCut() == 0 && lane.isOpen() && before.stream().anyMatch(other -> other.doneCut() == 0);
        }
    }

    private final Doorbell doorbell;
    private final long intervalNs;
    private final double restPerWork;
    private final Deque<Seat> due = new ArrayDeque<>();
    private int leftInRound;
    private boolean roundWorked;
    private long idleNs;
    private long nextRoundNs = System.nanoTime();
    private long restUntilNs = System.nanoTime();
    private boolean aside;
    private long asideSinceNs;
    private volatile long asideUntilNs = System.nanoTime();
    private volatile boolean hurry;

    /** A share of 1 and an interval of zero leave the lane unpaced. */
    InboxLane(Doorbell doorbell, Duration interval, double share) {
        this.doorbell = doorbell;
        intervalNs = interval.toNanos();
        restPerWork = 1 / share - 1;
    }

    /** Called by the rates lane. A market that waits already does not wake the thread again. */
    void schedule(Seat seat) {
        if (enqueue(seat)) {
            doorbell.ring();
        }
    }

    /** Puts the next round off for this long from now, since a flood is about to overtake its quotes. */
    void standAside(long timeNs) {
        asideUntilNs = System.nanoTime() + timeNs;
    }

    /** Ends the pacing, so that the lane can drain. */
    void hurry() {
        hurry = true;
        doorbell.ring();
    }

    @Override
    public long turn() {
        long nowNs = System.nanoTime();
        long waitNs = Math.max(restUntilNs - nowNs, leftInRound == 0 ? untilNextRoundNs(nowNs) : 0);
        if (waitNs > 0 && !hurry) {
            return waitNs;
        }
        if (leftInRound == 0) {
            leftInRound = waiting();
            roundWorked = false;
            idleNs = Worker.UNTIL_RUNG;
            if (leftInRound == 0) {
                return Worker.UNTIL_RUNG;
            }
        }
        leftInRound--;
        Seat seat = dequeue();
        if (seat.isEarly()) {
            idleNs = EARLY_RETRY_NS;
            enqueue(seat);
        } else if (seat.lane.isHeldUp()) {
            enqueue(seat);
        } else {
            roundWorked = true;
            run(seat, nowNs);
        }
        return leftInRound > 0 || roundWorked ? 0 : idleNs;
    }

    private long untilNextRoundNs(long nowNs) {
        long asideNs = asideUntilNs - nowNs;
        asideSinceNs = aside ? asideSinceNs : nowNs;
        aside = asideNs > 0;
        return Math.max(nextRoundNs - nowNs, Math.min(asideNs, asideSinceNs + LONGEST_REST_NS - nowNs));
    }

    private void run(Seat seat, long nowNs) {
        boolean paced = seat.lane.doneCut() > 0; // taking a market on is not put off
        long startNs = cpuNs();
        Cut cut = seat.inbox.drain(seat.accept);
        if (cut == null) {
            return; // a batch is under way, and its cut schedules the market again
        }
        seat.lane.cut(cut);
        seat.lane.cycle();
        aside = false;
        if (paced) {
            nextRoundNs = nowNs + intervalNs;
            restUntilNs = System.nanoTime() + Math.min(LONGEST_REST_NS, (long) ((cpuNs() - startNs) * restPerWork));
        }
    }

    private long cpuNs() {
        return restPerWork == 0 ? 0 : ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    private synchronized boolean enqueue(Seat seat) {
        boolean added = !seat.queued && due.add(seat);
        seat.queued = true;
        return added;
    }

    private synchronized Seat dequeue() {
        Seat seat = due.remove();
        seat.queued = false;
        return seat;
    }

    private synchronized int waiting() {
        return due.size();
    }
}
