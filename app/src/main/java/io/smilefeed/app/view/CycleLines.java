package io.smilefeed.app.view;

import io.smilefeed.app.print.Selection;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says in a few lines what a cycle changed. A curve tick moves hundreds of slices, and nobody reads hundreds of lines. */
final class CycleLines {
    /** More surfaces of one kind than this, as the names of a credit index, share one line. */
    private static final int SURFACES_PER_KIND = 6;

    private static final double BASIS_POINTS = 1e4;

    /** The number that a desk watches in a slice: the first of these that has moved. */
    private static final List<String> HEADLINES =
            List.of("vol", "atmVol", "discountFactor", "hazardRate", "correlation", "modelVol", "forward");

    private final @Nullable MarketSnapshot before;
    private final MarketSnapshot after;

    CycleLines(@Nullable MarketSnapshot before, MarketSnapshot after) {
        this.before = before;
        this.after = after;
    }

    /** A line per surface, led by the slice that moved most. A change of status always has a line of its own. */
    List<String> summary(List<String> keys) {
        Map<String, Long> surfacesByKind = keys.stream()
                .map(Selection::surface)
                .distinct()
                .collect(Collectors.groupingBy(surface -> Selection.kind(surface + "/"), Collectors.counting()));
        Map<String, List<Change>> groups = new LinkedHashMap<>();
        for (String key : keys) {
            Change change = change(key);
            boolean crowded = surfacesByKind.getOrDefault(Selection.kind(key), 0L) > SURFACES_PER_KIND;
            String group = change.statusMoved ? key : crowded ? Selection.kind(key) : Selection.surface(key);
            groups.computeIfAbsent(group + " " + change.status, name -> new ArrayList<>())
                    .add(change);
        }
        return groups.values().stream()
                .map(group -> Collections.max(group, Comparator.comparingDouble(Change::size))
                        .line(group.size() - 1))
                .toList();
    }

    List<String> each(List<String> keys) {
        return keys.stream().map(key -> change(key).line(0)).toList();
    }

    private Change change(String key) {
        Optional<SliceMessage> now = after.slice(key);
        if (now.isEmpty()) {
            return new Change(key, "removed", false, 0, "");
        }
        Slice slice = now.get().slice();
        Optional<Slice> old =
                Optional.ofNullable(before).flatMap(market -> market.slice(key)).map(SliceMessage::slice);
        boolean statusMoved = old.isPresent() && old.get().status() != slice.status();
        String version = "version " + now.get().version();
        Optional<Move> move = old.flatMap(was -> move(was, slice));
        String note = slice.status() != Status.OK && !slice.notes().isEmpty()
                ? "  " + slice.notes().get(0)
                : "";
        String detail =
                version + move.map(found -> "  " + found).orElse("") + (statusMoved || old.isEmpty() ? note : "");
        return new Change(
                key, slice.status().label(), statusMoved, move.map(Move::size).orElse(0.0), detail);
    }

    private static Optional<Move> move(Slice was, Slice now) {
        for (String name : HEADLINES) {
            Optional<Column> old = was.findValue(name).or(() -> was.findColumn(name));
            Optional<Column> fresh = now.findValue(name).or(() -> now.findColumn(name));
            if (old.isPresent()
                    && fresh.isPresent()
                    && old.get().size() == fresh.get().size()) {
                Optional<Move> largest = IntStream.range(0, fresh.get().size())
                        .mapToObj(row -> new Move(
                                name, old.get().number(row), fresh.get().number(row)))
                        .filter(move -> move.size() > 0)
                        .max(Comparator.comparingDouble(Move::size));
                if (largest.isPresent()) {
                    return largest;
                }
            }
        }
        return Optional.empty();
    }

    private record Move(String name, double from, double to) {
        double size() {
            return Math.abs(to - from);
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%s %.6f (%+.3f bp)", name, to, (to - from) * BASIS_POINTS);
        }
    }

    private record Change(String key, String status, boolean statusMoved, double size, String detail) {
        String line(int others) {
            return String.format(
                            Locale.ROOT,
                            "%-46s %-7s %s",
                            key + (others > 0 ? " +" + others + " more" : ""),
                            status,
                            detail)
                    .strip();
        }
    }
}
