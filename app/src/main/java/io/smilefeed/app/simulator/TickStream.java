package io.smilefeed.app.simulator;

import io.smilefeed.core.quote.Tick;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * An endless, seeded stream of ticks. Each quote wanders about its opening value within a bound, so the market stays free
 * of arbitrage however long it runs. Owned by one thread.
 */
public final class TickStream {
    /** The share of its distance from the opening value that a quote keeps at each tick. */
    private static final double MEMORY = 0.8;

    /** A uniform step of this reach gives the walk a standard deviation of one swing. */
    private static final double STEP = Math.sqrt(3 * (1 - MEMORY * MEMORY));

    private static final double MOST_SWINGS = 2.5;

    /** A quote with a smaller swing could not move within its eight decimals. */
    private static final double LEAST_SWING = 1e-7;

    private final SyntheticQuote[] quotes;
    private final double[] values;

    /** For each share of the mix, the positions of the quotes of one kind. */
    private final int[][] wheel;

    private final SplittableRandom random;

    TickStream(List<SyntheticQuote> market, List<QuoteKind> kinds, long seed) {
        quotes = market.stream().filter(quote -> quote.swing() >= LEAST_SWING).toArray(SyntheticQuote[]::new);
        values = Arrays.stream(quotes).mapToDouble(SyntheticQuote::value).toArray();
        wheel = kinds.stream()
                .flatMap(kind -> Collections.nCopies(kind.share(), positions(kind)).stream())
                .filter(positions -> positions.length > 0)
                .toArray(int[][]::new);
        if (wheel.length == 0) {
            throw new IllegalArgumentException("the market has no ticking quote of " + kinds);
        }
        random = new SplittableRandom(seed);
    }

    /** Fills in the next tick, which always changes its quote, and returns it. Allocates nothing. */
    public Tick next(Tick tick) {
        int[] ofKind = wheel[random.nextInt(wheel.length)];
        int position = ofKind[random.nextInt(ofKind.length)];
        SyntheticQuote quote = quotes[position];
        double distance;
        double value;
        do {
            distance = MEMORY * (values[position] - quote.value()) + quote.swing() * random.nextDouble(-STEP, STEP);
            value = SyntheticQuote.round(quote.value() + distance);
        } while (value == values[position] || Math.abs(distance) > MOST_SWINGS * quote.swing());
        values[position] = value;
        return tick.set(quote.key(), value);
    }

    private int[] positions(QuoteKind kind) {
        return IntStream.range(0, quotes.length)
                .filter(i -> quotes[i].kind() == kind)
                .toArray();
    }
}
