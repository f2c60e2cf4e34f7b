package io.smilefeed.app.web;

import io.smilefeed.config.Setting;
import java.time.Duration;
import java.util.List;

/** The settings of the HTTP server and its page. */
public final class WebSettings {
    static final Setting<String> HOST = Setting.text(
            "http.host",
            "127.0.0.1",
            "The address that the page and the metrics are served on; 0.0.0.0 for all. There is no login.");

    static final Setting<Integer> PORT = Setting.integer(
            "http.port", 8080, 0, 65_535, "The HTTP port; 0 picks a free one, as the default does when it is taken.");

    static final Setting<Duration> STALE_AFTER = Setting.duration(
            "http.staleAfter", "30s", "The page marks a market as stale after this long without a tick; 0 for never.");

    public static final List<Setting<?>> ALL = List.of(HOST, PORT, STALE_AFTER);

    private WebSettings() {}
}
