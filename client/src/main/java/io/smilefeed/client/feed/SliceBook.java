package io.smilefeed.client.feed;

import io.smilefeed.core.SliceMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The slices of a market at one moment. Immutable. The next book shares each surface that did not change, and with it
 * the views that were built on that surface.
 */
public final class SliceBook {
    public static final SliceBook EMPTY = new SliceBook(Map.of());

    private static final Surface NO_SURFACE = new Surface(Map.of());

    private final Map<String, Surface> surfaces;

    private SliceBook(Map<String, Surface> surfaces) {
        this.surfaces = surfaces;
    }

    /** This book after some changes. An empty one removes its key. */
    public SliceBook with(Map<String, Optional<SliceRecord>> changes) {
        Map<String, Map<String, SliceRecord>> touched = new HashMap<>();
        changes.forEach((key, change) -> touched.computeIfAbsent(
                        SliceRecord.surfaceOf(key), name -> new HashMap<>(surface(name).records))
                .compute(key, (same, old) -> change.orElse(null)));
        Map<String, Surface> next = new HashMap<>(surfaces);
        touched.forEach(
                (name, records) -> next.compute(name, (same, old) -> records.isEmpty() ? null : new Surface(records)));
        return new SliceBook(next);
    }

    public List<String> surfaces() {
        return surfaces.keySet().stream().sorted().toList();
    }

    public List<String> keys() {
        return surfaces.values().stream()
                .flatMap(surface -> surface.records.keySet().stream())
                .sorted()
                .toList();
    }

    public Optional<SliceRecord> find(String key) {
        return Optional.ofNullable(surface(SliceRecord.surfaceOf(key)).records.get(key));
    }

    /** The slices of a surface, in the order of their keys. */
    public List<SliceMessage> slices(String surface) {
        return new TreeMap<>(surface(surface).records)
                .values().stream().map(SliceRecord::message).toList();
    }

    /** The view of a surface or of one of its slices, built at most once. A builder that throws is tried again. */
    public <V> V view(String surface, String slice, Class<V> type, Supplier<V> builder) {
        Surface found = surfaces.get(surface);
        return found == null
                ? builder.get()
                : type.cast(found.views.computeIfAbsent(new ViewKey(slice, type), key -> builder.get()));
    }

    private Surface surface(String name) {
        return surfaces.getOrDefault(name, NO_SURFACE);
    }

    private record ViewKey(String slice, Class<?> type) {}

    private static final class Surface {
        final Map<String, SliceRecord> records;
        final Map<ViewKey, Object> views = new ConcurrentHashMap<>(2);

        Surface(Map<String, SliceRecord> records) {
            this.records = records;
        }
    }
}
