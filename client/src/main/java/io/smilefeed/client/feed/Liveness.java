package io.smilefeed.client.feed;

import io.smilefeed.client.codec.Heartbeat;

/** Judges from heartbeats whether what a reader holds is current. Immutable. */
public record Liveness(long heartbeatMs, long liveUntilMs) {
    public static final Liveness UNKNOWN = new Liveness(Long.MIN_VALUE, Long.MIN_VALUE);

    /** One late heartbeat is a pause for garbage collection, and three in a row are an outage. */
    private static final int MISSED_BEATS = 3;

    /** For delivery, and for the difference between two hosts' clocks. */
    static final long SLACK_MS = 2000;

    /** The verdict for a reader that has everything that was published up to a time. */
    public static Liveness of(Heartbeat beat, long readUpToMs) {
        long currentMs = Math.min(beat.timeMs(), readUpToMs);
        return new Liveness(beat.timeMs(), currentMs + MISSED_BEATS * beat.intervalMs() + SLACK_MS);
    }

    /** The verdict for a reader that has lost its place. */
    public Liveness lapsed() {
        return new Liveness(heartbeatMs, Long.MIN_VALUE);
    }

    public boolean isLive(long nowMs) {
        return nowMs <= liveUntilMs;
    }
}
