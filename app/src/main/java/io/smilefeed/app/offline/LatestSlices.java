package io.smilefeed.app.offline;

import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.ingest.files.Counts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The last state of each slice that exists. It keeps the graph's own buffers, which change only when republished. */
final class LatestSlices implements SliceSink {
    /** A slice with the envelope that it last went out in. */
    record Entry(Envelope envelope, SliceBuffer slice) {
        SliceMessage message() {
            return envelope.toMessage(slice);
        }
    }

    private final Map<String, Map<String, Entry>> byMarket = new LinkedHashMap<>();
    private final Set<String> everPublished = new LinkedHashSet<>();

    @Override
    public void publish(Envelope envelope, String key, @Nullable SliceBuffer slice) {
        Map<String, Entry> slices = byMarket.computeIfAbsent(envelope.market(), market -> new LinkedHashMap<>());
        everPublished.add(key);
        if (slice == null) {
            slices.remove(key);
        } else {
            slices.put(
                    key,
                    new Entry(
                            new Envelope()
                                    .set(
                                            envelope.market(),
                                            envelope.asOf(),
                                            envelope.lane(),
                                            envelope.channel(),
                                            envelope.version(),
                                            envelope.remaining()),
                            slice));
        }
    }

    /** Market by market, in the order in which they first appeared. */
    List<Entry> entries() {
        return byMarket.values().stream()
                .flatMap(slices -> slices.values().stream())
                .toList();
    }

    /** The key of every slice, those that have since been removed included. */
    Set<String> everPublished() {
        return everPublished;
    }

    boolean anyFailed() {
        return entries().stream().anyMatch(entry -> entry.slice().status() == Status.FAILED);
    }

    /** A line for each market that has slices which are not {@code ok}. */
    List<String> account() {
        List<String> lines = new ArrayList<>();
        byMarket.forEach((market, slices) -> {
            for (Status status : List.of(Status.FAILED, Status.STALE, Status.PARTIAL)) {
                List<SliceBuffer> found = slices.values().stream()
                        .filter(entry -> entry.envelope().channel() == Channel.SURFACES
                                && entry.slice().status() == status)
                        .map(Entry::slice)
                        .toList();
                if (!found.isEmpty()) {
                    lines.add(describe(market, status, found));
                }
            }
        });
        return lines;
    }

    private static String describe(String market, Status status, List<SliceBuffer> slices) {
        SliceBuffer first = slices.get(0);
        Map<String, Long> counts = slices.stream()
                .collect(Collectors.groupingBy(SliceBuffer::surface, TreeMap::new, Collectors.counting()));
        return market + ": " + Counts.of(slices.size(), status.label() + " slice") + " (the notes say why): "
                + Counts.largest(counts) + "."
                + (status == Status.FAILED && first.noteCount() > 0 ? " " + first.key() + ": " + first.noteAt(0) : "");
    }
}
