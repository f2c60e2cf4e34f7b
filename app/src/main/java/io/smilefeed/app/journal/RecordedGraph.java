package io.smilefeed.app.journal;

import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.config.Market;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.ingest.journal.SegmentWriter;
import java.time.LocalDate;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One lane's graph, whose ticks, cuts and output go to the journal if there is one. Its first cycle in each segment is
 * a checkpoint: it records every standing quote, starts cold and publishes everything, so that the segment replays on
 * its own, to the bit. Owned by the lane's thread.
 */
public final class RecordedGraph {
    /** After a record is dropped for a slow disk, the lane goes unrecorded this long, as a checkpoint is costly. */
    private static final long PAUSE_MS = 5_000;

    /** Ticks that move nothing are recorded too, and only a cycle writes them out. */
    private static final int MAX_UNWRITTEN_BYTES = 64 << 10;

    private static final long NO_SEGMENT = -1;

    private final Graph graph;
    private final String market;
    private final Lane lane;
    private final @Nullable SegmentWriter writer;
    private final RecordOutput out = new RecordOutput();
    private final SliceSink recordingSink = this::record;
    private SliceSink sink = (envelope, key, slice) -> {};
    private LocalDate today;
    private long segment = NO_SEGMENT;
    private long resumeAtMs;
    private boolean checkpoint;

    RecordedGraph(Market market, Lane lane, LocalDate today, @Nullable SegmentWriter writer) {
        this.graph = Models.graph(market, EnumSet.of(lane), today);
        this.market = market.name();
        this.lane = lane;
        this.today = today;
        this.writer = writer;
    }

    /** The graph itself, for what does not change its results: observing, restoring and asking. */
    public Graph graph() {
        return graph;
    }

    /** As {@link Graph#today}. */
    public void today(LocalDate today) {
        this.today = today;
        graph.today(today);
    }

    /** As {@link Graph#accept}. */
    public void accept(Tick tick) {
        graph.accept(tick);
        if (segment != NO_SEGMENT && graph.reads(tick.key())) {
            record(tick);
        }
    }

    /** As {@link Graph#republish}. */
    public void republish() {
        graph.republish();
        if (segment != NO_SEGMENT) {
            entry(Entries.REPUBLISH);
        }
    }

    /** Whether a cycle is due: there is something to recalibrate, or the ticks so far should be written. */
    public boolean isDirty() {
        return graph.isDirty() || out.length() > MAX_UNWRITTEN_BYTES;
    }

    /** As {@link Graph#cycle}. */
    public int cycle(long version, SliceSink to) {
        long nowMs = writer == null ? 0 : System.currentTimeMillis();
        if (writer == null || nowMs < resumeAtMs) {
            return graph.cycle(version, to);
        }
        long newest = writer.segment();
        if (segment != newest) {
            segment = newest;
            beginCheckpoint();
        }
        entry(Entries.CUT).int64(version).int64(nowMs).int64(today.toEpochDay());
        sink = to;
        int published = graph.cycle(version, recordingSink);
        checkpoint = false;
        if (!writer.append(segment, out.take())) {
            segment = NO_SEGMENT;
            resumeAtMs = nowMs + PAUSE_MS;
            LoggerFactory.getLogger(RecordedGraph.class)
                    .warn("The journal has a gap in {}'s {} lane: the disk is too slow", market, lane.label());
        }
        return published;
    }

    private void beginCheckpoint() {
        checkpoint = true;
        out.clear();
        out.forgetKeys();
        graph.forEachQuote(this::record);
        graph.startCold();
        graph.republish();
    }

    private RecordOutput entry(int tag) {
        if (out.length() == 0) {
            out.text(market).text(lane.label()).tag(checkpoint ? 1 : 0);
        }
        return out.tag(tag);
    }

    private void record(Tick tick) {
        String doubt = tick.doubt();
        boolean plain = tick.isPlain();
        entry(plain ? Entries.TICK : Entries.FULL_TICK).key(tick.key().text()).number(tick.value());
        if (!plain) {
            out.number(tick.bid()).number(tick.ask()).text(doubt == null ? "" : doubt);
        }
    }

    private void record(Envelope envelope, String key, @Nullable SliceBuffer slice) {
        sink.publish(envelope, key, slice);
        if (slice == null) {
            entry(Entries.REMOVED).key(key).tag(envelope.channel() == Channel.SURFACES ? 0 : 1);
            return;
        }
        Digest digest = Digest.of(slice);
        entry(Entries.PUBLISHED).key(key).int32(digest.notes()).int64(digest.numbers());
        if (checkpoint && slice.status() == Status.STALE) {
            entry(Entries.STALE).text(SliceJson.of(envelope.toMessage(slice)));
        }
    }
}
