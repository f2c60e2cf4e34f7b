package io.smilefeed.perf.kafka;

import io.smilefeed.app.simulator.SyntheticMarket;
import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.perf.market.BenchMarket;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Ticks as Kafka records, made ahead of time so that sending them costs the sender little.
 *
 * @param day the market that they move
 */
record Tape(BenchMarket day, List<Tape.Entry> entries) {
    private static final double VOL_STEP = 1e-5;

    /** A record, and the lane whose slice answers it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Entry(Tick tick, byte[] key, byte[] value, Lane lane) {
        static Entry of(Tick tick) {
            QuoteKey key = tick.key();
            String value = key instanceof QuoteKey.AsOf
                    ? LocalDate.ofEpochDay((long) tick.value()).toString()
                    : Decimals.plain(tick.value());
            boolean credit = key instanceof QuoteKey.OfCreditIndex
                    || key instanceof QuoteKey.CdsSpread
                    || key instanceof QuoteKey.CdsUpfront;
            return new Entry(
                    new Tick().copyFrom(tick), bytes(key.text()), bytes(value), credit ? Lane.CREDIT : Lane.RATES);
        }
    }

    /** The EUR day's cap and swaption quotes in random order, each tick within a tenth of a basis point. */
    static Tape options(int count) {
        BenchMarket day = BenchMarket.eur();
        Set<QuoteKey> unused = new HashSet<>(day.lane(Lane.RATES).unusedKeys());
        List<Tick> options = day.only(key -> (key instanceof QuoteKey.CapVol || key instanceof QuoteKey.SwaptionVol)
                        && !unused.contains(key))
                .quotes();
        SplittableRandom random = new SplittableRandom(1);
        return new Tape(
                day,
                Stream.generate(() -> options.get(random.nextInt(options.size())))
                        .limit(count)
                        .map(quote -> Entry.of(new Tick()
                                .set(
                                        quote.key(),
                                        Math.rint((quote.value() + random.nextDouble(-VOL_STEP, VOL_STEP)) * 1e10)
                                                / 1e10)))
                        .toList());
    }

    /** The synthetic USD market's own mix of curve, option and credit ticks. */
    static Tape mix(int count) {
        SyntheticMarket market = BenchMarket.simulator("USD", 1);
        BenchMarket day = BenchMarket.synthetic("USD", 1);
        TickStream ticks = market.ticks();
        return new Tape(
                day,
                Stream.generate(() -> Entry.of(ticks.next(new Tick())))
                        .limit(count)
                        .toList());
    }

    /** The valuation date and the opening quotes. */
    List<Entry> opening() {
        return Stream.concat(
                        Stream.of(new Tick()
                                .set(QuoteKey.AS_OF, (double) day.asOf().toEpochDay())),
                        day.quotes().stream())
                .map(Entry::of)
                .toList();
    }

    /** The tape runs in a loop. */
    Entry at(long index) {
        return entries.get((int) (index % entries.size()));
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
