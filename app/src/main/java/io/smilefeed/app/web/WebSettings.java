package io.smilefeed.app.web;

import io.smilefeed.config.Setting;
import java.util.List;

public final class WebSettings {
    public static final List<Setting<?>> ALL = List.of();

    private WebSettings() {}
}
