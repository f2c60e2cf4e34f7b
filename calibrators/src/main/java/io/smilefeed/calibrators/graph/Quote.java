package io.smilefeed.calibrators.graph;

import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;

/** The standing value of one quote. It is the same object for as long as the key stands. */
public final class Quote<K extends QuoteKey> extends Input {
    private final K key;
    final Tick tick = new Tick();

    Quote(K key) {
        this.key = key;
    }

    public K key() {
        return key;
    }

    /** The key's text, for notes and sensitivities. */
    public String name() {
        return key.text();
    }

    public double value() {
        return tick.value();
    }

    /** The bid, or NaN. */
    public double bid() {
        return tick.bid();
    }

    /** The ask, or NaN. */
    public double ask() {
        return tick.ask();
    }

    @Override
    public String toString() {
        return name();
    }
}
