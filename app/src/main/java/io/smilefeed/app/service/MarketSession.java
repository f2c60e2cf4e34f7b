package io.smilefeed.app.service;

import io.smilefeed.app.service.ServiceStatus.MarketStatus;
import io.smilefeed.client.codec.Heartbeat;
import io.smilefeed.config.Market;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.ingest.kafka.QuoteBook;
import io.smilefeed.ingest.kafka.SavedQuote;
import io.smilefeed.ingest.ring.Cut;
import io.smilefeed.ingest.ring.InboundRing;
import io.smilefeed.ingest.validation.Rejection;
import io.smilefeed.publishers.MarketOutput;
import io.smilefeed.publishers.OutboundRing;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * One market, from when it is taken on until it is let go or its output fails. It books the records, and once it has
 * caught up hands their changes to the lanes. Owned by the consumer's thread, but for the methods that say otherwise.
 */
final class MarketSession implements QuoteBook.Reports {
    /** With so many cuts waiting for the rates lane, ticks conflate in the book, where they cost nothing more. */
    private static final int MAX_CUTS_AHEAD = 64;

    /** Fewer records than this are read again in a blink, so the book is not saved for them until the end. */
    private static final long SAVE_AFTER_RECORDS = 100_000;

    private static final long SAVE_INTERVAL_MS = 30_000;

    private final Pipeline pipeline;
    private final Market market;
    private final String origin;
    private final String topicIds;
    private final long endOffset;
    private final long heartbeatMs;
    private final MarketViews views;
    private final MarketOutput output;
    private final MarketLanes lanes;
    private final QuoteBook book;
    private final StallWatch stalls;
    private final Cut cut = new Cut();
    private LocalDate today;
    private long nextOffset;
    private long oldestTickNs = OutboundRing.UNTIMED;
    private boolean cutWanted = true;
    private long nextBeatMs;
    private long savedOffset;
    private long nextSaveMs;
    private volatile long cuts;
    private volatile long handedOverUpTo;
    private volatile MarketStatus counts;

    MarketSession(Pipeline pipeline, Market market, Recovered recovered) {
        this.pipeline = pipeline;
        this.market = market;
        origin = recovered.origin();
        topicIds = recovered.topicIds();
        endOffset = recovered.endOffset();
        nextOffset = recovered.startOffset();
        savedOffset = recovered.book().isEmpty() ? -SAVE_AFTER_RECORDS : nextOffset;
        long wantedMs = market.settings().get(ServiceSettings.HEARTBEAT).toMillis();
        heartbeatMs = wantedMs == 0 ? 0 : Math.max(wantedMs, Intake.TEND_NS / 1_000_000);
        today = LocalDate.now(pipeline.clock().withZone(market.zone()));
        views = new MarketViews(pipeline, market.name());
        output = pipeline.publisher().open(market.name(), recovered.outputEnds(), recovered.reportedUpTo(), views);
        lanes = new MarketLanes(pipeline, market, output, recovered.oldSlices());
        stalls = new StallWatch(lanes, output, pipeline.errors());
        book = new QuoteBook(market, recovered.saved(), recovered.reportedUpTo(), this);
        book.restore(recovered.book(), nextOffset, pipeline.clock().millis());
        counts = count(endOffset - nextOffset);
    }

    void take(List<ConsumerRecord<byte[], byte[]>> records, long polledNs, long nowMs) {
        for (int i = 0; i < records.size(); i++) {
            book.take(records.get(i), nowMs);
        }
        readUpTo(records.get(records.size() - 1).offset() + 1);
        counts = count(counts.lag());
        if (cuts > 0 && oldestTickNs == OutboundRing.UNTIMED && book.hasChanges()) {
            oldestTickNs = polledNs;
            long waitedMs = Math.max(0, nowMs - records.get(0).timestamp());
            pipeline.observer().timed(ServiceObserver.Stage.KAFKA_IN, Lane.RATES, waitedMs * 1_000_000);
        }
    }

    /** Moves on to the consumer's position, which may be past gaps and transaction markers. */
    void readUpTo(long offset) {
        nextOffset = Math.max(nextOffset, offset);
        output.readUpTo(nextOffset);
    }

    boolean isCatchingUp() {
        return nextOffset < endOffset;
    }

    /** Writes the book's changes and a cut to the ring, and says whether nothing is left to try again soon. */
    boolean handOver(InboundRing ring) {
        if (isCatchingUp() || !output.isOpen()) {
            return true;
        }
        if (cutWanted || book.hasChanges()) {
            cutWanted = true;
            if (cuts - lanes.lane(Lane.RATES).doneCut() >= MAX_CUTS_AHEAD || !book.handOver(ring, lanes, cuts + 1)) {
                return false;
            }
            long number = cuts + 1;
            ring.write(lanes, cut.set(number, version(), oldestTickNs, today));
            cuts = number;
            cutWanted = false;
            oldestTickNs = OutboundRing.UNTIMED;
        }
        handedOverUpTo = nextOffset;
        return true;
    }

    /** What time alone brings: old quotes, a new day, the heartbeat and the saving of the book. */
    void tend(long lag) {
        long nowMs = pipeline.clock().millis();
        book.expire(nowMs);
        LocalDate now = LocalDate.now(pipeline.clock().withZone(market.zone()));
        cutWanted |= !now.equals(today);
        today = now;
        counts = count(lag);
        if (!isLive()) {
            return;
        }
        if (stalls.isServing(cuts, System.nanoTime()) && heartbeatMs > 0 && nowMs >= nextBeatMs) {
            nextBeatMs = Math.max(nextBeatMs + heartbeatMs, nowMs + heartbeatMs / 2);

            Heartbeat beat = new Heartbeat(market.name(), pipeline.instance(), nowMs, heartbeatMs, version());
            output.beat(beat);
            views.beat(beat);
        }
        if (nowMs >= nextSaveMs && nextOffset - savedOffset >= SAVE_AFTER_RECORDS && saveBook()) {
            nextSaveMs = nowMs + SAVE_INTERVAL_MS;
        }
    }

    void close(boolean orderly) {
        if (orderly && output.isOpen() && !isCatchingUp() && nextOffset != savedOffset) {
            saveBook();
        }
        output.close();
        views.close(orderly);
    }

    @Override
    public void rejected(ConsumerRecord<byte[], byte[]> record, Rejection rejection) {
        output.reject(record.offset(), rejection.key().getBytes(StandardCharsets.UTF_8), rejection.toJson());
        pipeline.errors().notice("rejected", rejection.toString());
        String value = Objects.requireNonNullElse(rejection.value(), "");
        pipeline.observer().rejected(market.name(), rejection.key(), value, rejection.reason());
    }

    @Override
    public void save(long offset, String key, @Nullable SavedQuote quote) {
        output.save(
                offset,
                key.getBytes(StandardCharsets.UTF_8),
                quote == null ? null : quote.toBytes(),
                RecoveryReader.quotesTopicHeader(topicIds));
    }

    long nextOffset() {
        return nextOffset;
    }

    /** Any thread may call this and the methods below. */
    Market market() {
        return market;
    }

    String topicIds() {
        return topicIds;
    }

    MarketOutput output() {
        return output;
    }

    /** Whether the first cycles of the rates and credit lanes are on the topics. */
    boolean isLive() {
        return lanes.lane(Lane.RATES).isLive() && lanes.lane(Lane.CREDIT).isLive() && output.isOpen();
    }

    /** Whether Kafka has acknowledged these lanes' slices for every record before the offset. */
    boolean hasPublished(long offset, Lane... which) {
        if (handedOverUpTo < offset) {
            return false;
        }
        long cut = cuts;
        return cut > 0 && Stream.of(which).allMatch(lane -> lanes.hasPublished(lane, cut)) && output.isOpen();
    }

    MarketStatus status() {
        MarketStatus last = counts;
        return new MarketStatus(
                last.name(),
                isLive(),
                last.version(),
                last.lag(),
                last.ticks(),
                last.conflated() + lanes.conflated(),
                last.rejected(),
                last.ignored(),
                output.deliveredSlices(),
                output.deliveredBytes());
    }

    private long version() {
        return Math.max(0, nextOffset - 1);
    }

    private MarketStatus count(long lag) {
        return new MarketStatus(
                market.name(),
                false,
                nextOffset - 1,
                lag,
                book.ticks(),
                book.conflated(),
                book.rejected(),
                book.ignored(),
                0,
                0);
    }

    /** A book that is ahead of the reports would make a restart skip them, so it waits for those. */
    private boolean saveBook() {
        if (pipeline.state().isEmpty() || output.reportedUpTo() < nextOffset) {
            return false;
        }
        Map<String, SavedQuote> quotes = book.snapshot();
        BookStamp stamp = new BookStamp(origin, nextOffset, pipeline.clock().millis());
        pipeline.state().get().writeBook(market.name(), () -> {
            Map<String, byte[]> stored = new HashMap<>(Map.of(BookStamp.KEY, stamp.toBytes()));
            quotes.forEach((key, quote) -> stored.put(key, quote.toBytes()));
            return stored;
        });
        savedOffset = nextOffset;
        return true;
    }
}
