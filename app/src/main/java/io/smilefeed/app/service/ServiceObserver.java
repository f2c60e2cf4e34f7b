package io.smilefeed.app.service;

import io.smilefeed.core.slice.Lane;
import io.smilefeed.publishers.PublishedSlice;
import java.util.Collection;

/** Follows a running service, for metrics and displays. Counts and gauges are read from {@link Service#status}. */
public interface ServiceObserver {
    ServiceObserver NONE = new ServiceObserver() {};

    /** A stretch of a tick's way. Each is timed once a cycle, for the cycle's oldest tick; catch-up is not timed. */
    enum Stage {
        /** From the record's timestamp to the end of the poll. It has the millisecond steps of two clocks. */
        KAFKA_IN,
        /** From the end of the poll to the start of the lane's cycle. */
        RING,
        /** From the end of the calibration to the broker's acknowledgement of the cycle's surfaces. */
        PUBLISH,
        /** From the end of the poll to that acknowledgement. */
        END_TO_END
    }

    /** Called on the hot path by several threads: it must neither block nor allocate. Kafka-in counts as rates. */
    default void timed(Stage stage, Lane lane, long elapsedNs) {}

    /** A model's share of one cycle. Called on the hot path by each lane's thread, like {@link #timed}. */
    default void calibrated(Lane lane, String model, long elapsedNs) {}

    /** A quote was rejected. Called by the consumer's thread, so it must be quick. */
    default void rejected(String market, String key, String value, String reason) {}

    /**
     * The slices and removals that Kafka has acknowledged since the last call, the latest of each key. Called by a
     * thread of its own, at most twenty times a second. A market that leaves this instance has each slice removed.
     */
    default void published(Collection<PublishedSlice> slices) {}
}
