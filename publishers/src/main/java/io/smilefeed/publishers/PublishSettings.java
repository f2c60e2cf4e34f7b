package io.smilefeed.publishers;

import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.config.Setting;
import java.util.List;

/** The settings of the way out. */
public final class PublishSettings {
    /** What a reader of committed records may see twice. */
    public enum Guarantee {
        AT_LEAST_ONCE,
        EXACTLY_ONCE
    }

    public static final Setting<SliceFormat> FORMAT =
            Setting.choice("publish.format", SliceFormat.JSON, "The encoding of slices on the topics.");
    public static final Setting<Guarantee> DELIVERY = Setting.choice(
            "publish.delivery", Guarantee.AT_LEAST_ONCE, "at-least-once, or exactly-once with Kafka transactions.");

    /** The default leaves room for the key and headers within Kafka's default of 1 MiB. */
    static final Setting<Integer> MAX_BYTES = Setting.integer(
            "publish.maxBytes", 1_040_000, 1_000, 16_000_000, "A larger slice is published as failed, with a note.");

    public static final List<Setting<?>> ALL = List.of(FORMAT, DELIVERY, MAX_BYTES);

    private PublishSettings() {}
}
