package io.smilefeed.ingest.validation;

import io.smilefeed.config.Market;
import io.smilefeed.config.SmileQuotes;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks the records of one market. A bare number for a known key allocates nothing, and no record makes it throw.
 * What it found holds until the next record. Owned by one thread.
 */
public final class QuoteValidator {
    /** The time of a record that gives none. */
    public static final long NO_TIME = Long.MIN_VALUE;

    private final Market market;
    private final boolean smilesAreSpreads;
    private final Map<QuoteKind, QuoteRange> ranges = new EnumMap<>(QuoteKind.class);
    private final KeyCache<KnownKey> keys;
    private final ValueReader values;
    private final Tick tick = new Tick();
    private @Nullable QuoteKey key;
    private String reason = "";

    /** A key, with the range of its values, which a date and an ignored key do not have. */
    private record KnownKey(QuoteKey key, @Nullable QuoteRange range) {}

    public QuoteValidator(Market market) {
        this.market = market;
        smilesAreSpreads = market.settings().get(SmileQuotes.AS_SPREADS);
        keys = new KeyCache<>(2 * market.settings().get(QuoteSettings.KEYS_PER_MARKET)); // room for ignored keys too
        values = new ValueReader(market);
    }

    /** Whether a date lies in the years that the holiday calendars cover. */
    public static boolean isValuationDate(LocalDate date) {
        return date.getYear() >= ValueReader.FIRST_YEAR && date.getYear() <= ValueReader.LAST_YEAR;
    }

    /** Checks a record. A null or empty value withdraws the quote. Neither array is kept. */
    public Verdict check(byte @Nullable [] keyBytes, byte @Nullable [] value) {
        key = null;
        try {
            KnownKey known = lookUp(keyBytes);
            return check(known.key, known.range, value);
        } catch (BadQuoteException e) {
            reason = e.reason();
            return Verdict.REJECTED;
        }
    }

    /** Checks the value of a key that has been parsed already. */
    public Verdict check(QuoteKey parsed, String value) {
        try {
            return check(parsed, rangeOf(parsed), value.getBytes(StandardCharsets.UTF_8));
        } catch (BadQuoteException e) {
            reason = e.reason();
            return Verdict.REJECTED;
        }
    }

    /** The value if it is a bare number within the range, or else NaN, and {@link #check} then says what it is. */
    public double bareNumber(byte @Nullable [] value, @Nullable QuoteRange range) {
        double number = value == null ? Double.NaN : values.bareNumber(value);
        return range != null && range.holds(number) ? number : Double.NaN;
    }

    /** The last accepted record. The same object every time. */
    public Tick tick() {
        return tick;
    }

    /** The {@code time} of an accepted record in milliseconds since 1970, or {@link #NO_TIME}. */
    public long timeMs() {
        return values.timeMs;
    }

    /** The last record's key, whatever the verdict, or null if the key itself was malformed. */
    public @Nullable QuoteKey key() {
        return key;
    }

    /** Why the last rejected record was rejected. */
    public String reason() {
        return reason;
    }

    private Verdict check(QuoteKey parsed, @Nullable QuoteRange range, byte @Nullable [] value) {
        key = parsed;
        boolean isDate = parsed instanceof QuoteKey.AsOf;
        if (range == null && !isDate) {
            return Verdict.IGNORED;
        }
        values.read(value, isDate);
        if (range != null && !Double.isNaN(values.value)) {
            range.require(values.value);
            // The bid of an option that is worth next to nothing may be zero.
            if (!Double.isNaN(values.bid)) {
                range.require(values.bid == 0 ? values.value : values.bid);
                range.require(values.ask);
            }
        }
        tick.set(parsed, values.value, values.bid, values.ask);
        return Verdict.ACCEPTED;
    }

    private KnownKey lookUp(byte @Nullable [] bytes) {
        if (bytes == null || bytes.length == 0) {
            throw new BadQuoteException("the record has no key");
        }
        if (bytes.length > 4 * QuoteKeys.MAX_LENGTH) { // UTF-8 takes up to four bytes a character
            throw new BadQuoteException("the key is longer than the limit of " + QuoteKeys.MAX_LENGTH + " characters");
        }
        KnownKey known = keys.find(bytes);
        if (known == null) {
            QuoteKey parsed;
            try {
                parsed = QuoteKeys.parse(new String(bytes, StandardCharsets.UTF_8));
            } catch (IllegalArgumentException e) {
                throw new BadQuoteException(String.valueOf(e.getMessage()));
            }
            known = new KnownKey(parsed, rangeOf(parsed));
            keys.put(bytes, known);
        }
        return known;
    }

    /** The values that a key may take; null for a date, and for a key that this market ignores. */
    public @Nullable QuoteRange rangeOf(QuoteKey parsed) {
        QuoteKind kind = QuoteKind.of(parsed, smilesAreSpreads);
        if (kind == null
                || (parsed instanceof QuoteKey.InCurrency priced
                        && !priced.currency().equals(market.currency()))) {
            return null;
        }
        QuoteRange range = ranges.get(kind);
        if (range == null) {
            range = market.settings().get(kind.range());
            ranges.put(kind, range);
        }
        return range;
    }
}
