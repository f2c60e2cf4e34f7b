package io.smilefeed.core.slice;

/** The names of the Kafka topics. */
public final class Topics {
    public static final String QUOTES_PREFIX = "smilefeed.quotes.";
    public static final String SURFACES_PREFIX = "smilefeed.surfaces.";
    public static final String SENSITIVITIES_PREFIX = "smilefeed.sensitivities.";
    public static final String REJECTS = "smilefeed.rejects";

    /** Keyed by market. Its records let a reader tell a quiet market from a dead service. */
    public static final String HEARTBEATS = "smilefeed.heartbeats";

    private Topics() {}

    public static String quotes(String market) {
        return QUOTES_PREFIX + market;
    }

    public static String of(Channel channel, String market) {
        return (channel == Channel.SURFACES ? SURFACES_PREFIX : SENSITIVITIES_PREFIX) + market;
    }

    /** Holds the quote that stands behind a rejected record, which compaction would otherwise drop. */
    public static String state(String market) {
        return "smilefeed.state." + market;
    }
}
