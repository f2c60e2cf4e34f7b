package io.smilefeed.perf.market;

import io.smilefeed.core.quote.Tick;
import java.util.List;
import java.util.SplittableRandom;

/** A seeded stream of ticks that takes some quotes in turn. Every tick is a real change, and none allocates. */
public final class Wobble {
    private final List<Tick> quotes;
    private final double step;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Tick tick = new Tick();
    private int position = -1;

    Wobble(List<Tick> quotes, double step) {
        this.quotes = quotes;
        this.step = step;
    }

    /** The next tick, in an object that is reused. */
    public Tick next() {
        position = (position + 1) % quotes.size();
        Tick opening = quotes.get(position);
        return tick.set(opening.key(), opening.value() + step * (2 * random.nextDouble() - 1));
    }

    /** Which of the quotes the last tick moved. */
    public int position() {
        return position;
    }
}
