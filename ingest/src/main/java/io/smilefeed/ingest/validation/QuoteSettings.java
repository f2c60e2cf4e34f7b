package io.smilefeed.ingest.validation;

import io.smilefeed.config.Setting;
import io.smilefeed.config.SmileQuotes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The settings of validation and screening. Each may differ from market to market. */
public final class QuoteSettings {
    static final Setting<Integer> RECORD_BYTES = Setting.integer(
            "limits.recordBytes", 16_384, 64, 1 << 20, "The largest value of a quote record, in bytes.");
    static final Setting<Integer> RECORD_DEPTH =
            Setting.integer("limits.recordDepth", 8, 1, 100, "How deeply the JSON of a quote record may nest.");
    public static final Setting<Integer> KEYS_PER_MARKET = Setting.integer(
            "limits.keysPerMarket", 50_000, 1, 10_000_000, "The most quotes that may stand in one market.");
    static final Setting<Integer> NAMES_PER_INDEX =
            Setting.integer("limits.namesPerIndex", 2_000, 1, 100_000, "The most constituents of one credit index.");
    static final Setting<Duration> MAX_AGE = Setting.duration(
            "quotes.maxAge", "0", "A quote older than this makes the slices that read it partial; 0 is no limit.");

    public static final List<Setting<?>> ALL = all();

    private QuoteSettings() {}

    private static List<Setting<?>> all() {
        List<Setting<?>> all = new ArrayList<>(
                List.of(RECORD_BYTES, RECORD_DEPTH, KEYS_PER_MARKET, NAMES_PER_INDEX, MAX_AGE, SmileQuotes.AS_SPREADS));
        for (QuoteKind kind : QuoteKind.values()) {
            all.add(kind.range());
            all.add(kind.jump());
        }
        return List.copyOf(all);
    }
}
