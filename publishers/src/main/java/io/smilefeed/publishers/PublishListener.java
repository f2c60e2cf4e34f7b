package io.smilefeed.publishers;

import io.smilefeed.core.slice.Lane;

/** Hears what Kafka has acknowledged of one market. It is called on the way out, so it must be quick. */
public interface PublishListener {
    void published(PublishedSlice slice);

    /** The last surface of a cycle is acknowledged, so long after its calibration and after its oldest tick. */
    void cycleDelivered(Lane lane, long sinceCalibrationNs, long sinceTickNs);
}
