package io.smilefeed.app.journal;

import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.ingest.journal.SegmentReader;
import io.smilefeed.ingest.journal.Segments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a journal's cycles through new graphs, cut exactly as the service cut them, and compares what comes out. */
public final class JournalReplay {
    /**
     * What a replay found.
     *
     * @param cycles how many cycles it ran
     * @param slices how many slices they published
     * @param firstDifference the first slice that is not as the service published it, in words
     */
    public record Outcome(long cycles, long slices, Optional<String> firstDifference) {}

    private final Configuration overrides;
    private final SliceSink sink;
    private final Consumer<String> warnings;
    private final Map<String, Graph> graphs = new HashMap<>();
    private long cycles;
    private long slices;
    private @Nullable String firstDifference;

    private JournalReplay(Configuration overrides, SliceSink sink, Consumer<String> warnings) {
        this.overrides = overrides;
        this.sink = sink;
        this.warnings = warnings;
    }

    /** Whether a path is a journal's folder or one of its segments. */
    public static boolean isJournal(Path path) {
        return Segments.isJournal(path);
    }

    /**
     * Replays a journal under the settings recorded in it.
     *
     * @param path a journal's folder, or one segment
     * @param overrides what the user set, which overrides the recorded settings
     * @param until cycles that the service cut after this moment are not run
     * @param stopAtDifference whether to stop after the first cycle that differs
     * @throws IOException if the journal cannot be read or is damaged, with one clear line as its message
     */
    public static Outcome run(
            Path path,
            Configuration overrides,
            Instant until,
            boolean stopAtDifference,
            SliceSink sink,
            Consumer<String> warnings)
            throws IOException {
        JournalReplay replay = new JournalReplay(overrides, sink, warnings);
        for (Path segment : Files.isDirectory(path) ? Segments.in(path) : List.of(path)) {
            replay.segment(segment, until, stopAtDifference);
        }
        return new Outcome(replay.cycles, replay.slices, Optional.ofNullable(replay.firstDifference));
    }

    private void segment(Path file, Instant until, boolean stopAtDifference) throws IOException {
        try (SegmentReader reader = new SegmentReader(file, warnings)) {
            byte[] first = reader.next();
            if (first == null) {
                return;
            }
            Preamble preamble = decode(file, () -> Preamble.read(first));
            Configuration configuration = overrides.over(preamble.assignments());
            Map<String, List<String>> keys = new HashMap<>();
            while (firstDifference == null || !stopAtDifference) {
                byte[] payload = reader.next();
                if (payload == null) {
                    return;
                }
                RecordedCycle cycle = decode(file, () -> RecordedCycle.read(payload, keys));
                Optional<Market> market = configuration.market(cycle.market());
                if (market.isPresent() && !cycle.time().isAfter(until)) {
                    run(cycle, market.get(), preamble);
                } else {
                    graphs.remove(cycle.stream()); // its later cycles build on this one
                }
            }
        }
    }

    private void run(RecordedCycle cycle, Market market, Preamble preamble) {
        Graph graph = cycle.checkpoint() ? restart(cycle, market) : graphs.get(cycle.stream());
        if (graph == null) {
            return;
        }
        graph.today(cycle.today());
        cycle.ticks().forEach(graph::accept);
        if (cycle.republish()) {
            graph.republish();
        }
        cycles++;
        slices += graph.cycle(cycle.version(), (envelope, key, slice) -> {
            sink.publish(envelope, key, slice);
            String difference = compare(cycle, key, slice);
            if (difference != null && firstDifference == null) {
                differs(
                        cycle,
                        preamble,
                        key + " " + difference
                                + (slice == null
                                        ? ""
                                        : "; the replay gives " + SliceJson.of(envelope.toMessage(slice))));
            }
        });
        Stream.concat(cycle.published().keySet().stream(), cycle.removed().keySet().stream())
                .findFirst()
                .filter(key -> firstDifference == null)
                .ifPresent(
                        key -> differs(cycle, preamble, key + " was published by the service and not by the replay"));
    }

    private Graph restart(RecordedCycle checkpoint, Market market) {
        Graph graph = Models.graph(market, EnumSet.of(checkpoint.lane()), checkpoint.today());
        checkpoint.stale().forEach(graph::restore);
        checkpoint.removed().forEach((key, channel) -> graph.inherit(key, checkpoint.lane(), channel));
        graphs.put(checkpoint.stream(), graph);
        return graph;
    }

    /** Ticks the slice off the record, and says how it differs, if it does. */
    private static @Nullable String compare(RecordedCycle cycle, String key, @Nullable SliceBuffer slice) {
        if (slice == null) {
            return cycle.removed().remove(key) == null ? "is removed by the replay and was not by the service" : null;
        }
        Digest recorded = cycle.published().remove(key);
        Digest replayed = Digest.of(slice);
        if (recorded == null) {
            return "is published by the replay and was not by the service";
        }
        if (recorded.numbers() != replayed.numbers()) {
            return "differs in its numbers";
        }
        return recorded.notes() != replayed.notes() ? "differs in its status or notes" : null;
    }

    private void differs(RecordedCycle cycle, Preamble preamble, String what) {
        String platforms = preamble.platform().equals(Preamble.thisPlatform())
                ? ""
                : " (recorded under " + preamble.platform() + ", replayed under " + Preamble.thisPlatform() + ")";
        firstDifference = "market " + cycle.market() + ", lane " + cycle.lane().label() + ", version " + cycle.version()
                + ", cut at " + cycle.time() + platforms + ": " + what;
    }

    private static <T> T decode(Path file, Supplier<T> decoder) throws IOException {
        try {
            return decoder.get();
        } catch (RuntimeException e) {
            throw new IOException(file + " is damaged: a record passes its checksum but cannot be read (" + e + ")", e);
        }
    }
}
