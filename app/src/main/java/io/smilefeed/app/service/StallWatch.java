package io.smilefeed.app.service;

import io.smilefeed.core.slice.Lane;
import io.smilefeed.publishers.MarketOutput;
import io.smilefeed.publishers.thread.ErrorLog;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Notices a lane of a market that has work and makes no progress, be it calibration or Kafka that holds it up. */
@SuppressWarnings("EnumOrdinal") // its arrays are made from the same enum
final class StallWatch {
    /** Far longer than a cycle of the lane, even on a busy machine. */
    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(5);

    private static final long SLOW_PATIENCE_NS = TimeUnit.MINUTES.toNanos(5);

    private final MarketLanes lanes;
    private final MarketOutput output;
    private final ErrorLog errors;
    private final long[] progress = new long[Lane.values().length];
    private final long[] progressNs = new long[Lane.values().length];

    StallWatch(MarketLanes lanes, MarketOutput output, ErrorLog errors) {
        this.lanes = lanes;
        this.output = output;
        this.errors = errors;
        Arrays.fill(progress, -1);
    }

    /** Reports each stalled lane, and says whether the rates and credit lanes are keeping up with this cut. */
    boolean isServing(long cut, long nowNs) {
        boolean serving = true;
        for (Lane lane : Lane.values()) {
            int at = lane.ordinal();
            long done = lanes.lane(lane).doneCut();
            long made = done + output.settled(lane);
            if (made != progress[at] || lanes.hasPublished(lane, lane == Lane.RATES ? cut : 0)) {
                progress[at] = made;
                progressNs[at] = nowNs;
            } else if (nowNs - progressNs[at] > (lane == Lane.SLOW ? SLOW_PATIENCE_NS : PATIENCE_NS)) {
                String cause = output.settled(lane) < output.queued(lane)
                        ? "Kafka does not acknowledge its slices"
                        : "its thread is busy";
                errors.problem(
                        "stalled " + lane,
                        "The " + lane.label() + " lane of " + output.market() + " is held up: " + cause);
                serving &= lane == Lane.SLOW;
            }
        }
        return serving;
    }
}
