package io.smilefeed.ingest.validation;

import io.smilefeed.config.Market;
import io.smilefeed.config.Settings;
import io.smilefeed.config.SmileQuotes;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Decimals;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The checks that need a market's history: the limits on keys, the jump filter and the maximum age. It has no clock, so
 * the service and a replay screen alike. A new value for a standing key allocates nothing. Owned by one thread.
 */
public final class QuoteScreen {
    private final boolean smilesAreSpreads;
    private final int maxKeys;
    private final int maxNames;
    private final long maxAgeMs;

    /** Without a maximum age or a jump filter, nothing depends on a quote's last value or time. */
    private final boolean watchesValues;

    private final Map<QuoteKind, Double> maxJumps = new EnumMap<>(QuoteKind.class);
    private final Map<String, Standing> standing = new HashMap<>();
    private final Map<String, Integer> namesByIndex = new HashMap<>();

    /** A check for each quote that is not yet too old. A newer tick leaves it in place until it comes to the front. */
    private final PriorityQueue<Check> ageing = new PriorityQueue<>(Comparator.comparingLong(check -> check.atMs));

    private String reason = "";
    private boolean heldBack;

    /** What the screen remembers of one quote, until that is withdrawn. */
    public static final class Standing {
        private final Tick tick = new Tick();
        private final double maxJump;
        private double held = Double.NaN;
        private long timeMs;
        private @Nullable Check check;

        private Standing(double maxJump) {
            this.maxJump = maxJump;
        }

        private boolean isJump(double from, double to) {
            return maxJump > 0 && !(Math.abs(to - from) <= maxJump);
        }
    }

    private static final class Check {
        final Standing quote;
        long atMs;

        Check(Standing quote) {
            this.quote = quote;
        }

        boolean isCancelled() {
            return !equals(quote.check);
        }
    }

    public QuoteScreen(Market market) {
        Settings settings = market.settings();
        smilesAreSpreads = settings.get(SmileQuotes.AS_SPREADS);
        maxKeys = settings.get(QuoteSettings.KEYS_PER_MARKET);
        maxNames = settings.get(QuoteSettings.NAMES_PER_INDEX);
        maxAgeMs = settings.get(QuoteSettings.MAX_AGE).toMillis();
        for (QuoteKind kind : QuoteKind.values()) {
            maxJumps.put(kind, settings.get(kind.jump()));
        }
        watchesValues = maxAgeMs > 0 || maxJumps.values().stream().anyMatch(jump -> jump > 0);
    }

    /**
     * Screens a validated tick and rewrites it in place. One that is too old gets a doubt. One that jumps becomes the
     * standing value with a doubt, until a second tick lands near it or near the standing value.
     *
     * @param timeMs when the quote was made; a time in the future counts as now
     * @return false if a limit refuses the tick, for the {@linkplain #reason reason}
     */
    public boolean admit(Tick tick, long timeMs, long nowMs) {
        heldBack = false;
        QuoteKey key = tick.key();
        if (key instanceof QuoteKey.AsOf) {
            return true;
        }
        if (tick.isWithdrawal()) {
            withdraw(key);
            return true;
        }
        Standing quote = standing.get(key.text());
        if (quote == null) {
            quote = open(key);
            if (quote == null) {
                return false;
            }
        } else {
            heldBack = quote.isJump(quote.tick.value(), tick.value()) && quote.isJump(quote.held, tick.value());
        }
        if (heldBack) {
            quote.held = tick.value();
        } else {
            quote.held = Double.NaN;
            quote.tick.copyFrom(tick);
            restartAge(quote, timeMs == QuoteValidator.NO_TIME ? nowMs : Math.min(timeMs, nowMs));
        }
        tick.copyFrom(quote.tick.withDoubt(doubt(quote, nowMs)));
        return true;
    }

    public @Nullable Standing standing(QuoteKey key) {
        return standing.get(key.text());
    }

    /**
     * The quick way for a quote with no doubt, bid or ask: takes a new value that raises no doubt either, and says
     * whether it did. If not, nothing has changed, and {@link #admit} must judge the tick.
     */
    public boolean revalue(Standing quote, double value, long timeMs, long nowMs) {
        if (!watchesValues) {
            return true;
        }
        long madeMs = Math.min(timeMs, nowMs);
        if (quote.isJump(quote.tick.value(), value)
                || (maxAgeMs > 0 && (madeMs < quote.timeMs || nowMs - madeMs > maxAgeMs))) {
            return false;
        }
        quote.tick.revalue(value);
        quote.timeMs = madeMs;
        return true;
    }

    /** Whether the jump filter held the last admitted tick back, so that the value before it stands. */
    public boolean heldBack() {
        return heldBack;
    }

    /** Why the last refused tick was refused. */
    public String reason() {
        return reason;
    }

    /** Before this time {@link #expire} has nothing to do. */
    public long nextExpiryMs() {
        Check first = ageing.peek();
        return first == null ? Long.MAX_VALUE : first.atMs;
    }

    /** Hands over each standing quote that has become too old, once, with its doubt. */
    public void expire(long nowMs, Consumer<Tick> sink) {
        while (!ageing.isEmpty() && nextExpiryMs() <= nowMs) {
            Check check = ageing.remove();
            if (check.isCancelled()) {
                continue;
            }
            Standing quote = check.quote;
            if (isTooOld(quote, nowMs)) {
                quote.check = null;
                sink.accept(quote.tick.withDoubt(doubt(quote, nowMs)));
            } else {
                enqueue(check);
            }
        }
    }

    private @Nullable Standing open(QuoteKey key) {
        if (standing.size() >= maxKeys) {
            reason = "the market has reached its limit of " + maxKeys + " keys (" + QuoteSettings.KEYS_PER_MARKET.name()
                    + ")";
            return null;
        }
        if (key instanceof QuoteKey.IndexWeight weight) {
            if (namesByIndex.getOrDefault(weight.index(), 0) >= maxNames) {
                reason = "the index has reached its limit of " + maxNames + " names ("
                        + QuoteSettings.NAMES_PER_INDEX.name() + ")";
                return null;
            }
            namesByIndex.merge(weight.index(), 1, Integer::sum);
        }
        Standing quote = new Standing(maxJumps.getOrDefault(QuoteKind.of(key, smilesAreSpreads), 0.0));
        standing.put(key.text(), quote);
        return quote;
    }

    private void withdraw(QuoteKey key) {
        Standing quote = standing.remove(key.text());
        if (quote != null) {
            quote.check = null;
        }
        if (quote != null && key instanceof QuoteKey.IndexWeight weight) {
            namesByIndex.computeIfPresent(weight.index(), (index, names) -> names == 1 ? null : names - 1);
        }
    }

    private void restartAge(Standing quote, long timeMs) {
        quote.timeMs = timeMs;
        if (ages(quote) && (quote.check == null || quote.check.atMs > tooOldAtMs(quote))) {
            // Cancelled checks are swept once they are half of the queue, as removing each would search all of it.
            if (ageing.size() > 2 * standing.size()) {
                ageing.removeIf(Check::isCancelled);
            }
            enqueue(new Check(quote));
        }
    }

    private void enqueue(Check check) {
        check.quote.check = check;
        check.atMs = tooOldAtMs(check.quote);
        ageing.add(check);
    }

    private long tooOldAtMs(Standing quote) {
        return quote.timeMs + maxAgeMs + 1;
    }

    /** Weights, recoveries and shifts are sent once and hold until they are changed. */
    private boolean ages(Standing quote) {
        QuoteKey key = quote.tick.key();
        return maxAgeMs > 0
                && !(key instanceof QuoteKey.IndexWeight
                        || key instanceof QuoteKey.IndexDefault
                        || key instanceof QuoteKey.Recovery
                        || key instanceof QuoteKey.CapShift
                        || key instanceof QuoteKey.SwaptionShift);
    }

    private boolean isTooOld(Standing quote, long nowMs) {
        return ages(quote) && nowMs >= tooOldAtMs(quote);
    }

    private @Nullable String doubt(Standing quote, long nowMs) {
        String key = quote.tick.key().text();
        String jump = Double.isNaN(quote.held)
                ? null
                : key + " jumped from " + Decimals.plain(quote.tick.value()) + " to " + Decimals.plain(quote.held)
                        + ", which is held back until a second tick confirms it.";
        if (!isTooOld(quote, nowMs)) {
            return jump;
        }
        String age = key + " is older than the maximum age of " + Decimals.plain(maxAgeMs / 1e3) + " s.";
        return jump == null ? age : jump + " " + age;
    }
}
