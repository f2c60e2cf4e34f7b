package io.smilefeed.app.monitor;

import io.smilefeed.publishers.PublishedSlice;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;

/** The latest slices of every market. One thread writes; any thread reads, and takes no lock. */
public final class SliceBoard {
    private final Map<String, Map<String, ShownSurface>> markets = new ConcurrentHashMap<>();

    /** It starts from the clock, so that a page left open across a restart takes every slice for new. */
    private long revision = TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis());

    SliceBoard() {}

    /** A live view of a market's surfaces, by name. */
    public Map<String, ShownSurface> surfaces(String market) {
        return Collections.unmodifiableMap(markets.getOrDefault(market, Map.of()));
    }

    /** The slice with a key such as {@code caplet/USD-SOFR/0.04}. */
    public Optional<ShownSlice> slice(String market, String key) {
        return Optional.ofNullable(surfaces(market).get(surfaceOf(key)))
                .map(surface ->
                        surface.slices().get(key.substring(surface.name().length() + 1)));
    }

    void apply(PublishedSlice slice, long nowNs) {
        Map<String, ShownSurface> surfaces =
                markets.computeIfAbsent(slice.market(), name -> new ConcurrentSkipListMap<>());
        String name = surfaceOf(slice.key());
        ShownSurface surface = surfaces.getOrDefault(name, new ShownSurface(name));
        surface.apply(slice, ++revision, nowNs);
        if (surface.slices().isEmpty()) {
            surfaces.remove(name);
        } else {
            surfaces.put(name, surface);
        }
    }

    private static String surfaceOf(String key) {
        return key.substring(0, Math.max(0, key.lastIndexOf('/')));
    }
}
