package io.smilefeed.ingest.kafka;

import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.ring.InboundRing;
import io.smilefeed.ingest.validation.KeyCache;
import io.smilefeed.ingest.validation.OriginHeaders;
import io.smilefeed.ingest.validation.QuoteScreen;
import io.smilefeed.ingest.validation.QuoteSettings;
import io.smilefeed.ingest.validation.QuoteValidator;
import io.smilefeed.ingest.validation.Rejection;
import io.smilefeed.ingest.validation.Verdict;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The standing quotes of one market, as its topic gives them. It validates and screens each record, conflates the
 * changes until the lanes take them, and saves a quote that compaction would drop. Owned by the consumer's thread.
 */
public final class QuoteBook {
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
    private final BookEntries entries = new BookEntries();
    private final KeyCache<BookEntry> byKeyBytes;
    private final Consumer<Tick> onExpiry = entries::change;
    private final Map<String, SavedQuote> expected;
    private final long reportFrom;
    private long nextOffset;
    private long lastGap;
    private long ticks;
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
        byKeyBytes = new KeyCache<>(2 * market.settings().get(QuoteSettings.KEYS_PER_MARKET));
    }

    /** Starts from the {@link #snapshot} taken at an offset, so that only the records from there on need be read. */
    public void restore(Map<String, SavedQuote> snapshot, long offset, long nowMs) {
        snapshot.forEach((key, quote) -> replay(key, quote, offset, nowMs));
        nextOffset = offset;
        expected.values().removeIf(quote -> quote.behind() < offset);
    }

    public Map<String, SavedQuote> snapshot() {
        return entries.snapshot();
    }

    public void take(ConsumerRecord<byte[], byte[]> record, long nowMs) {
        ticks++;
        lastGap = record.offset() > nextOffset ? record.offset() : lastGap;
        nextOffset = record.offset() + 1;
        if (!takeRoutine(record, nowMs)) {
            takeAny(record, nowMs);
        }
    }

    /** Marks the quotes that have become too old. */
    public void expire(long nowMs) {
        screen.expire(nowMs, onExpiry);
    }

    public boolean hasChanges() {
        return entries.hasChanges();
    }

    /** Writes as many changes as the ring has room for, less one slot for their cut. Says whether that was all. */
    public boolean handOver(InboundRing ring, InboundRing.Target target, long cut) {
        return entries.handOver(ring, target, cut);
    }

    public long ticks() {
        return ticks;
    }

    public long conflated() {
        return entries.conflated();
    }

    public long rejected() {
        return rejected;
    }

    public long ignored() {
        return ignored;
    }

    /**
     * Nearly every record is a bare number for a quote that stands undoubted. It costs one lookup here and stores no
     * reference, which under a flood would cost more than all the rest. Says whether it was such a record.
     */
    private boolean takeRoutine(ConsumerRecord<byte[], byte[]> record, long nowMs) {
        BookEntry entry = record.key() == null ? null : byKeyBytes.find(record.key());
        QuoteScreen.Standing screened = entry == null ? null : entry.screened;
        if (entry == null
                || screened == null
                || !entry.isRoutine()
                || record.timestamp() < 0
                || isBehindGap(entry, record.offset())) {
            return false;
        }
        double value = validator.bareNumber(record.value(), entry.range);
        if (Double.isNaN(value) || !screen.revalue(screened, value, record.timestamp(), nowMs)) {
            return false;
        }
        entry.revalue(record.offset(), record.timestamp(), value);
        entries.markChanged(entry);
        return true;
    }

    private void takeAny(ConsumerRecord<byte[], byte[]> record, long nowMs) {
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
        } else {
            remember(record.key(), validator.tick().key());
        }
    }

    /** Opens the routine way for a key's later records, unless a saved quote waits for one of them. */
    private void remember(byte[] keyBytes, QuoteKey key) {
        BookEntry entry = entries.get(key.text());
        if (entry != null && !entry.equals(byKeyBytes.find(keyBytes)) && !expected.containsKey(key.text())) {
            entry.range = validator.rangeOf(key);
            byKeyBytes.put(keyBytes, entry);
        }
    }

    /** Screens the validator's tick and books it, unless a limit refuses it. */
    private boolean admit(long offset, long timestampMs, byte @Nullable [] value, long nowMs, boolean report) {
        Tick tick = validator.tick();
        boolean timed = validator.timeMs() != QuoteValidator.NO_TIME || timestampMs < 0;
        if (!screen.admit(tick, timed ? validator.timeMs() : timestampMs, nowMs)) {
            return false;
        }
        if (tick.isWithdrawal() && entries.get(tick.key().text()) == null) {
            return true;
        }
        BookEntry entry = entries.change(tick);
        entry.screened = screen.standing(tick.key());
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
        return true;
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
        BookEntry entry = entries.get(key);
        if (entry != null && isBehindGap(entry, offset)) {
            forget(key, nowMs);
            return true;
        }
        return false;
    }

    /**
     * A gap may hide a withdrawal, or make a drift look like a jump, so the entry says nothing about this record. Had a
     * quote stood behind the record when an earlier run read it, that run would have saved it.
     */
    private boolean isBehindGap(BookEntry entry, long offset) {
        return lastGap > 0 && offset < reportFrom && entry.offset() < lastGap;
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
}
