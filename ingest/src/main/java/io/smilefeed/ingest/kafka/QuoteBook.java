package io.smilefeed.ingest.kafka;

import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.ring.InboundRing;
import io.smilefeed.ingest.validation.OriginHeaders;
import io.smilefeed.ingest.validation.QuoteScreen;
import io.smilefeed.ingest.validation.QuoteValidator;
import io.smilefeed.ingest.validation.Rejection;
import io.smilefeed.ingest.validation.Verdict;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The standing quotes of one market, as its topic gives them. It validates and screens each record, conflates the
 * changes until the lanes take them, and saves a quote that compaction would drop. Owned by the consumer's thread.
 */
public final class QuoteBook {
    /** So many entries of keys that came and went unseen may pile up before they are swept out. */
    private static final int SWEEP_AT = 4096;

    /** What the book has to tell others. */
    public interface Reports {
        void rejected(ConsumerRecord<byte[], byte[]> record, Rejection rejection);

        /** What stands behind the record at this offset; null when nothing does any more. */
        void save(long offset, String key, @Nullable SavedQuote quote);
    }

    private final String market;
    private final QuoteValidator validator;
    private final QuoteScreen screen;
    private final Reports reports;
    private final Map<String, BookEntry> entries = new HashMap<>();
    private final Deque<BookEntry> changes = new ArrayDeque<>();
    private final Consumer<Tick> onExpiry = this::change;
    private final Map<String, SavedQuote> expected;
    private final long reportFrom;
    private long nextOffset;
    private long lastGap;
    private int unseenWithdrawals;
    private long ticks;
    private long conflated;
    private long rejected;
    private long ignored;

    /**
     * Makes an empty book.
     *
     * @param saved the content of the market's state topic, which the book uses up
     * @param reportFrom the records before this offset were reported by an earlier run
     */
    public QuoteBook(Market market, Map<String, SavedQuote> saved, long reportFrom, Reports reports) {
        this.market = market.name();
        this.expected = saved;
        this.reportFrom = reportFrom;
        this.reports = reports;
        validator = new QuoteValidator(market);
        screen = new QuoteScreen(market);
    }

    /** Starts from the {@link #snapshot} taken at an offset, so that only the records from there on need be read. */
    public void restore(Map<String, SavedQuote> snapshot, long offset, long nowMs) {
        snapshot.forEach((key, quote) -> replay(key, quote, offset, nowMs));
        nextOffset = offset;
        expected.values().removeIf(quote -> quote.behind() < offset);
    }

    public Map<String, SavedQuote> snapshot() {
        Map<String, SavedQuote> snapshot = new HashMap<>();
        entries.forEach((key, entry) -> {
            if (entry.stands()) {
                snapshot.put(key, entry.toSaved(entry.savedBehind == BookEntry.NONE));
            }
        });
        return snapshot;
    }

    public void take(ConsumerRecord<byte[], byte[]> record, long nowMs) {
        ticks++;
        lastGap = record.offset() > nextOffset ? record.offset() : lastGap;
        nextOffset = record.offset() + 1;
        Verdict verdict = validator.check(record.key(), record.value());
        QuoteKey key = validator.key();
        if (key != null && restoreHistory(key.text(), record.offset(), verdict, nowMs)) {
            verdict = validator.check(record.key(), record.value());
        }
        if (verdict == Verdict.IGNORED) {
            ignored++;
        } else if (verdict == Verdict.REJECTED) {
            reject(record, key, validator.reason());
        } else if (!admit(record.offset(), record.timestamp(), record.value(), nowMs, record.offset() >= reportFrom)) {
            reject(record, key, screen.reason());
        }
    }

    /** Marks the quotes that have become too old. */
    public void expire(long nowMs) {
        screen.expire(nowMs, onExpiry);
    }

    public boolean hasChanges() {
        return !changes.isEmpty();
    }

    /** Writes as many changes as the ring has room for, less one slot for their cut. Says whether that was all. */
    public boolean handOver(InboundRing ring, InboundRing.Target target, long cut) {
        int room = ring.room();
        for (; room > 1 && !changes.isEmpty(); room--) {
            BookEntry entry = changes.remove();
            ring.write(target, entry.tick, entry.cut);
            entry.changed = false;
            entry.cut = cut;
            if (!entry.stands()) {
                entries.remove(entry.tick.key().text());
            }
        }
        return room > 0 && changes.isEmpty();
    }

    public long ticks() {
        return ticks;
    }

    public long conflated() {
        return conflated;
    }

    public long rejected() {
        return rejected;
    }

    public long ignored() {
        return ignored;
    }

    /** Screens the validator's tick and books it, unless a limit refuses it. */
    private boolean admit(long offset, long timestampMs, byte @Nullable [] value, long nowMs, boolean report) {
        Tick tick = validator.tick();
        boolean timed = validator.timeMs() != QuoteValidator.NO_TIME || timestampMs < 0;
        if (!screen.admit(tick, timed ? validator.timeMs() : timestampMs, nowMs)) {
            return false;
        }
        if (tick.isWithdrawal() && !entries.containsKey(tick.key().text())) {
            return true;
        }
        BookEntry entry = change(tick);
        if (screen.heldBack()) {
            entry.hold(new SavedQuote.Source(offset, timestampMs, Objects.requireNonNull(value)));
            saveBehind(entry, offset, report);
            return true;
        }
        if (entry.savedBehind != BookEntry.NONE && report) {
            // It stays saved: compaction may yet keep the record that it stands behind, and drop those before.
            reports.save(offset, tick.key().text(), entry.stands() ? entry.toSaved(true) : null);
        }
        entry.savedBehind = BookEntry.NONE;
        entry.stand(offset, timestampMs, value);
        if (!entry.stands() && entry.cut == 0 && ++unseenWithdrawals == SWEEP_AT) {
            sweep();
        }
        return true;
    }

    private BookEntry change(Tick tick) {
        BookEntry entry = entries.get(tick.key().text());
        if (entry == null) {
            entry = new BookEntry();
            entries.put(tick.key().text(), entry);
        }
        entry.tick.copyFrom(tick);
        if (entry.changed) {
            conflated++;
        } else {
            entry.changed = true;
            changes.add(entry);
        }
        return entry;
    }

    private void reject(ConsumerRecord<byte[], byte[]> record, @Nullable QuoteKey key, String reason) {
        boolean report = record.offset() >= reportFrom;
        BookEntry entry = key == null ? null : entries.get(key.text());
        if (entry != null && entry.stands()) {
            saveBehind(entry, record.offset(), report);
        }
        if (report) {
            rejected++;
            reports.rejected(
                    record, Rejection.of(market, record.key(), record.value(), reason, OriginHeaders.read(record)));
        }
    }

    private void saveBehind(BookEntry entry, long offset, boolean report) {
        entry.savedBehind = offset;
        if (report) {
            reports.save(offset, entry.tick.key().text(), entry.toSaved(false));
        }
    }

    /** Makes up for what compaction has dropped before this record, and says whether that has used the validator. */
    private boolean restoreHistory(String key, long offset, Verdict verdict, long nowMs) {
        if (!expected.isEmpty() && recall(key, offset, verdict, nowMs)) {
            return true;
        }
        // A gap may hide a withdrawal, or make a drift look like a jump. Had a quote stood behind this record when an
        // earlier run read it, that run would have saved it.
        BookEntry entry = lastGap > 0 && offset < reportFrom ? entries.get(key) : null;
        if (entry != null && entry.offset() < lastGap) {
            forget(key, nowMs);
            return true;
        }
        return false;
    }

    /**
     * Puts back the saved quote that stood behind this record, and says whether it did. It also stands in behind a later
     * rejected record that came while no service ran, unless it is known to be out of date.
     */
    private boolean recall(String key, long offset, Verdict verdict, long nowMs) {
        SavedQuote saved = expected.get(key);
        if (saved == null || offset < saved.behind()) {
            return false;
        }
        expected.remove(key);
        BookEntry entry = entries.get(key);
        boolean dropped =
                entry == null || entry.offset() < saved.sources().get(0).offset();
        if (offset == saved.behind() || (verdict == Verdict.REJECTED && dropped && !saved.superseded())) {
            replay(key, saved, offset, nowMs);
            return true;
        }
        if (!saved.superseded() && verdict == Verdict.ACCEPTED && offset >= reportFrom) {
            reports.save(offset, key, new SavedQuote(saved.behind(), true, saved.sources()));
        }
        return false;
    }

    private void replay(String key, SavedQuote saved, long before, long nowMs) {
        byte[] keyBytes = key.getBytes(StandardCharsets.UTF_8);
        forget(key, nowMs);
        for (SavedQuote.Source source : saved.sources()) {
            if (source.offset() < before && validator.check(keyBytes, source.value()) == Verdict.ACCEPTED) {
                admit(source.offset(), source.timestampMs(), source.value(), nowMs, false);
            }
        }
        BookEntry entry = entries.get(key);
        if (entry != null && entry.stands() && !saved.superseded()) {
            entry.savedBehind = saved.behind();
        }
    }

    private void forget(String key, long nowMs) {
        if (validator.check(key.getBytes(StandardCharsets.UTF_8), null) == Verdict.ACCEPTED) {
            admit(BookEntry.NONE, nowMs, null, nowMs, false);
        }
    }

    private void sweep() {
        Predicate<BookEntry> unseen = entry -> !entry.stands() && entry.cut == 0;
        changes.removeIf(unseen);
        entries.values().removeIf(unseen);
        unseenWithdrawals = 0;
    }
}
