package io.smilefeed.app.journal;

import io.smilefeed.config.Setting;
import java.util.List;

/** The journal's settings. */
public final class JournalSettings {
    static final Setting<String> DIR =
            Setting.text("journal.dir", "", "A folder in which run journals its cycles; empty for none.");
    static final Setting<Integer> SEGMENT_MB =
            Setting.integer("journal.segmentMb", 256, 1, 1 << 20, "The size at which a new segment begins.");
    static final Setting<Integer> MAX_MB = Setting.integer(
            "journal.maxMb", 4096, 2, 1 << 30, "The size beyond which the oldest segments are deleted.");

    public static final List<Setting<?>> ALL = List.of(DIR, SEGMENT_MB, MAX_MB);

    private JournalSettings() {}
}
