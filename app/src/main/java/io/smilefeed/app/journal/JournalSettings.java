package io.smilefeed.app.journal;

import io.smilefeed.config.Setting;
import java.util.List;

public final class JournalSettings {
    public static final List<Setting<?>> ALL = List.of();

    private JournalSettings() {}
}
