package io.smilefeed.core.quote;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A validated new value for one quote. Mutable, so that rings and readers can reuse it; owned by one thread. */
public final class Tick {
    private QuoteKey key = QuoteKey.AS_OF;
    private double value = Double.NaN;
    private double bid = Double.NaN;
    private double ask = Double.NaN;
    private @Nullable String doubt;

    /** A value with no bid or ask. NaN withdraws the quote. */
    public Tick set(QuoteKey key, double value) {
        return set(key, value, Double.NaN, Double.NaN);
    }

    /** A value, with its bid and ask or NaN for each, and no doubt. */
    public Tick set(QuoteKey key, double value, double bid, double ask) {
        this.key = key;
        this.value = value;
        this.bid = bid;
        this.ask = ask;
        this.doubt = null;
        return this;
    }

    /** Changes the value alone. */
    public void revalue(double value) {
        this.value = value;
    }

    /** Whether it is a value with no bid, ask or doubt. */
    public boolean isPlain() {
        return doubt == null && Double.isNaN(bid) && Double.isNaN(ask);
    }

    /** Attaches a sentence, such as that the quote is too old. Each slice that reads it is partial, with this note. */
    public Tick withDoubt(@Nullable String doubt) {
        this.doubt = doubt;
        return this;
    }

    public Tick copyFrom(Tick other) {
        return set(other.key, other.value, other.bid, other.ask).withDoubt(other.doubt);
    }

    public QuoteKey key() {
        return key;
    }

    public double value() {
        return value;
    }

    public double bid() {
        return bid;
    }

    public double ask() {
        return ask;
    }

    public @Nullable String doubt() {
        return doubt;
    }

    public boolean isWithdrawal() {
        return Double.isNaN(value);
    }

    /** Whether the other has the same value, bid, ask and doubt. */
    public boolean saysTheSame(Tick other) {
        return Double.compare(value, other.value) == 0
                && Double.compare(bid, other.bid) == 0
                && Double.compare(ask, other.ask) == 0
                && Objects.equals(doubt, other.doubt);
    }
}
