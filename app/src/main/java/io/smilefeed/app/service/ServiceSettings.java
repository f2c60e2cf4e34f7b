package io.smilefeed.app.service;

import io.smilefeed.config.Setting;
import java.util.List;

public final class ServiceSettings {
    public static final List<Setting<?>> ALL = List.of();

    private ServiceSettings() {}
}
